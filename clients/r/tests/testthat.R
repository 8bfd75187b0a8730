library(testthat)
library(driftbound)

test_check("driftbound")
