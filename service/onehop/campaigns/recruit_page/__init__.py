"""The page that a recruit keeps: its link, what they shared, their list, and asks by a friend."""
