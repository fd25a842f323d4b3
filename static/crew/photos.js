// The photos that a form has gathered, shrunk as they are chosen.
import { shrink } from "../remont/shrink.js?app";
import { copyOf, make, say, tell } from "./dom.js";

export class PhotoPicker {
  constructor(holder) {
    holder.append(copyOf("photo-picker"));
    this.list = holder.querySelector("ul");
    this.alert = holder.closest("form").querySelector("[role=alert]");
    this.clear();
    holder.querySelector("input").addEventListener("change", ({ target }) => {
      const files = [...target.files];
      target.value = "";
      for (const file of files) this.ready = this.ready.then(() => this.add(file));
    });
  }

  clear() {
    this.photos = new Set();
    this.ready = Promise.resolve();
    for (const image of this.list.querySelectorAll("img")) URL.revokeObjectURL(image.src);
    this.list.replaceChildren();
  }

  async add(file) {
    const photo = await shrink(file).catch(() => null);
    if (!photo) return tell(this.alert, say("notAPicture", file));
    const onclick = () => {
      this.photos.delete(photo);
      item.remove();
    };
    const remove = make("button", { type: "button", className: "btn btn-sm btn-plain", ariaLabel: say("removePhoto"), onclick }, "×");
    const item = make("li", {}, make("img", { src: URL.createObjectURL(photo), alt: say("photo") }), remove);
    this.photos.add(photo);
    this.list.append(item);
  }

  /** As entries for the queue. */
  async entries({ site, machine, ref, failed_at }) {
    await this.ready;
    const contents = await Promise.all([...this.photos].map((photo) => photo.arrayBuffer()));
    return contents.map((photo) => ({ kind: "photo", card: { site, machine, ref, failed_at }, photo }));
  }
}
