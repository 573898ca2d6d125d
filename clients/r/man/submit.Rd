\name{submit}
\alias{submit}
\alias{results}
\title{Send a Sweep to a Coordinator, and Come Back Later}
\description{
\code{submit} sends a sweep with its data. \code{results} waits until it is done, and fetches its
table.
}
\usage{
submit(sweep, data = NULL, server = NULL)
results(id, server = NULL, partial = FALSE, all_cells = FALSE, explain = FALSE)
}
\arguments{
\item{sweep, data, all_cells, explain}{as for \code{\link{run}}.}
\item{server}{the URL of a coordinator; by default \env{RUINGRID_SERVER}, or this machine.}
\item{id}{what \code{submit} returned.}
\item{partial}{whether to fetch the rows so far, and not to wait.}
}
\value{
\code{submit} returns the sweep's id, and \code{results} a data frame as \code{\link{run}} does.
}
\examples{
\dontrun{
id <- submit("capital.yaml", server = "http://127.0.0.1:8080")
results(id, server = "http://127.0.0.1:8080")
}
}
