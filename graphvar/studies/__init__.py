"""Work that repeats a measure many times: null models, a corpus, and the boundary experiment."""
