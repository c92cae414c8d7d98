// Included by nothing: it keeps the folder in the repository.
