# Writes the R files of this folder from the invented market in ../inputs/clean. Run it here.
library(xts)
library(data.table)

frame <- read.csv("../inputs/clean/prices.csv")
frame$Date <- as.Date(frame$Date)
prices <- xts(frame[-1], frame$Date)
at <- function(time, zone) xts(frame[-1], as.POSIXct(paste(frame$Date, time), tz = zone))

saveRDS(prices, "xts.rds")
saveRDS(prices, "xts_version_2.rds", version = 2, compress = FALSE)
saveRDS(at("00:00", "Asia/Tokyo"), "xts_midnight_in_tokyo.rds", compress = "xz")
saveRDS(at("16:00", "Pacific/Honolulu"), "xts_close_in_honolulu.rds", compress = "bzip2")
Sys.setenv(TZ = "Europe/Berlin")
saveRDS(at("00:00", ""), "xts_midnight_in_no_named_zone.rds")
saveRDS(as.zoo(prices), "zoo.rds")
saveRDS(as.matrix(prices), "matrix.rds")
saveRDS(frame, "data_frame.rds")
saveRDS(as.data.frame(prices), "data_frame_with_row_names.rds")
long <- melt(as.data.table(frame), "Date", variable.name = "ticker", value.name = "close")
saveRDS(long[, Date := as.IDate(Date)], "data_table_long.rds")

market <- list(stocks = prices[, -1], index = prices[, 1])
save(market, file = "list_of_xts.RData", compress = "xz")

# As quantmod's getSymbols(env = ) leaves them.
stocks <- new.env()
for (name in names(prices)) {
  bars <- merge(prices[, name] * 1.01, prices[, name] * 1.02, prices[, name])
  assign(name, setNames(bars, paste0(name, c(".Open", ".Close", ".Adjusted"))), stocks)
}
save(stocks, file = "environment.rda")

growth <- compiler::cmpfun(function(x, lag = 1) if (lag > 0) sapply(x, function(y) diff(log(y), lag)) else x)
sectors <- factor(c(ALFA = "Energy", BRAV = "Energy", CHAR = "Banks", DELT = "Banks", ECHO = "Caf\u00e9s"))
others <- list(1:500, as.character(1:3), sort(c(2, 1)), 2i, as.raw(1), y ~ x, sum, asNamespace("stats"), NULL)
save(growth, others, sectors, prices, file = "workspace.RData")

saveRDS(prices, "refuse_ascii.rds", ascii = TRUE)
saveRDS(growth, "refuse_function.rds")
saveRDS(Reduce(function(inner, k) list(inner), 1:300, prices), "refuse_nested.rds")
saveRDS(structure(list(a = 1:2e9), class = "data.frame"), "refuse_endless.rds")
