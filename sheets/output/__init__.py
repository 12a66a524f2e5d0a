"""What the commands deliver besides sheets: printed values, the animation, and a tidy folder."""
