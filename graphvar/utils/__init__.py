"""What every layer uses: array types, checks, memory, threads, progress and wording."""
