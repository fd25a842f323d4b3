"""The crew's phone app, and what it sends."""
