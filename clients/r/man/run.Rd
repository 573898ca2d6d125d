\name{run}
\alias{run}
\alias{ruingrid}
\title{Solve a Sweep}
\description{
Solves a sweep with the \command{ruingrid} command, and returns its table. The command is found by
the variable \env{RUINGRID_COMMAND}, or else on the \env{PATH}. Its other variables apply too, such
as \env{RUINGRID_TOKEN} and \env{RUINGRID_CA_CERT}.
}
\usage{
run(sweep, data = NULL, server = NULL, all_cells = FALSE, explain = FALSE)
}
\arguments{
\item{sweep}{the path of a sweep file, or a list with the same keys. In a list, any vector in
  \code{grid} is an axis, also one of length one, and a data frame may hold the scenarios. A key
  whose value is \code{NULL} or \code{NA} is left out. Files are relative to the working directory.}
\item{data}{a list of data frames, matrices or vectors, named by the sweep's file names. They take
  the place of those files.}
\item{server}{the URL of a coordinator, which then solves the sweep. An interrupt ends the waiting,
  and not the sweep.}
\item{all_cells}{whether to give every cell, and not what \code{summary} and \code{best} make of
  them.}
\item{explain}{whether to add \code{NAME_error} after each output, and \code{method} before
  \code{error}.}
}
\details{
Bad input is an error with the command's message. Its warnings, and rows that are not \code{ok},
raise a warning. Progress comes as messages.
}
\value{
A data frame with the axes, the model's outputs, \code{error}, \code{status} and \code{message}.
An empty cell is \code{NA}, and labels are text.
}
\seealso{\code{\link{submit}}}
\examples{
\dontrun{
run(list(
  model = "classical-ruin",
  parameters = list(claims = list(distribution = "empirical", file = "claims.csv"), loading = 0.2),
  grid = list(capital = seq(0, 100, 20), horizon = c(10, Inf))
), data = list(claims.csv = rlnorm(500)))
}
}
