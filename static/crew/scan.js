// Reading a machine's QR label with the camera. Only the site and the machine are taken from it, never its address.
import { address, byId, make, say, setup, tell } from "./dom.js";

const video = byId("camera");
let turn = 0;

const loadDecoder = () =>
  new Promise((onload, onerror) => (window.jsQR ? onload() : document.head.append(make("script", { src: setup.scanner, onload, onerror }))));

export async function show() {
  const mine = ++turn;
  tell(byId("scan-problem"));
  let camera;
  try {
    await loadDecoder();
    camera = video.srcObject = await navigator.mediaDevices.getUserMedia({ video: { facingMode: "environment" } });
    await video.play();
    while (mine === turn) {
      look();
      await new Promise((resolve) => setTimeout(resolve, 150));
    }
  } catch {
    tell(byId("scan-problem"), say("noCamera"));
  }
  camera?.getTracks().forEach((track) => track.stop());
}

export const leave = () => turn++;

function look() {
  const { videoWidth: width, videoHeight: height } = video;
  if (!width) return;
  const context = make("canvas", { width, height }).getContext("2d");
  context.drawImage(video, 0, 0);
  const text = window.jsQR(context.getImageData(0, 0, width, height).data, width, height)?.data;
  if (!text) return;
  const { site, machine } = Object.fromEntries(new URLSearchParams(text.split("#card?")[1]));
  if (site && machine) location.replace(address("card", { site, machine }));
  else tell(byId("scan-problem"), say("notALabel"));
}
