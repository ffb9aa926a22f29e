"""Long checks of the oscquad command against values that are known without it."""
