"""From bytes to text: archives, workbooks, encodings, JSON and XML, each within limits."""
