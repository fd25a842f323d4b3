import io

from PIL import Image


def picture(colour="red", size=(60, 40), kind="JPEG", **options):
    content = io.BytesIO()
    Image.new("RGB", size, colour).save(content, kind, **options)
    return content.getvalue()


def opened(content):
    return Image.open(io.BytesIO(content))
