"""Private: files in and files out, on streams, threads, processes and shards."""
