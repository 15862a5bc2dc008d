# Writes the files beside it: Rscript write.R
parts <- data.frame(
  id = 1:4,
  name = c("Bolt M4", "Größe \"L\"", NA, "歯車\n2"),
  mass = c(0.1 + 0.2, NA, NaN, -Inf),
  ok = c(TRUE, FALSE, NA, TRUE),
  size = factor(c("small", "large", NA, "medium"), levels = c("small", "medium", "large")),
  day = as.Date(c("2024-02-29", "1969-12-31", NA, "2000-01-01")),
  at = as.POSIXct(c("2024-02-29 13:45:10", NA, "1970-01-01 00:00:00", "2001-09-09 01:46:40"), tz = "UTC")
)
saveRDS(parts, "gzip.rds")
saveRDS(parts, "bzip2.rds", compress = "bzip2")
saveRDS(parts, "xz.rds", compress = "xz")
saveRDS(parts, "plain.rds", compress = FALSE)
saveRDS(parts, "version2.rds", version = 2)
saveRDS(parts, "ascii.rds", ascii = TRUE, compress = FALSE)
writeBin(serialize(parts, NULL, xdr = FALSE), "native.rds")

odd <- data.frame(sorted = sort(c(3, 1)), row.names = c("first", "second"))
odd$deferred <- as.character(c(1.5, 20))
odd$latin1 <- iconv(c("café", "naïve"), "UTF-8", "latin1")
odd$list <- list(1:3, NULL)
odd$matrix <- matrix(1:4, 2, dimnames = list(NULL, c("x", "y")))
odd$inner <- data.frame(z = c(1 + 2i, 3 - 1i))
odd$big <- structure(
  readBin(as.raw(c(1, 0, 0, 0, 0, 0, 32, 0, 254, rep(255, 7))), "double", 2, endian = "little"),
  class = "integer64"
)
attr(odd, "pointer") <- new("externalptr")
attr(odd, "formula") <- local(y ~ x + 1)
saveRDS(odd, "odd.rds")

saveRDS(matrix(c(1.5, 2, 3, 4, 5, 6), 2, dimnames = list(c("a", "b"), NULL)), "matrix.rds")
saveRDS(c(width = 3, height = 4), "vector.rds")
saveRDS(list(x = 1:2, y = c("p", "q")), "list.rds")
saveRDS(array(1:8, c(2, 2, 2)), "array.rds")
saveRDS(function(x) x, "function.rds")
save(parts, file = "workspace.rds")
