"""report.html: the page, the details of each cell, and small pictures of the fronts."""
