"""The paper itself: its sizes, frame and title block."""
