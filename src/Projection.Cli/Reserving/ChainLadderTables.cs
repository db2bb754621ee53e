using Projection.Actuarial.Reserving;
using Projection.Actuarial.Reserving.Diagnostics;
using Projection.Actuarial.Reserving.Estimates;
using Projection.Engine.Tabular;
using Projection.Modeling.Faults;

namespace Projection.Cli.Reserving;

/// <summary>
/// The tables of each triangle's data, selected factors and diagnostics. They are the chain ladder's, whatever the
/// method.
/// </summary>
internal sealed class ChainLadderTables(IReadOnlyList<ReserveEstimate> estimates, ReserveSettings settings)
{
    private delegate void Adder(string[] keys, string measure, double? value, Display display = Display.Amount);

    public ResultTable Amounts() => Each(new("triangle", "origin", "age") { Across = "age" }, (triangle, _, add) =>
        {
            foreach (var (i, age) in triangle.Cells())
            {
                add([triangle.Origins[i], triangle.Ages[age]], "cumulative", triangle[i, age]);
            }
        });

    public ResultTable Ratios() => Fitted(new("triangle", "origin", "age"), (fit, add) =>
        {
            var triangle = fit.Triangle;
            var residuals = StepDiagnostics
                .Residuals(Mack.Estimate(fit, settings.Mack))
                .ToDictionary(each => (each.Origin, each.Step), each => each.Standardised);
            var changes = BackTest.LeaveOneOut(fit).ToDictionary(each => (each.Origin, each.Step), each => each.Change);
            foreach (var (i, j) in triangle.Cells().Where(cell => triangle.HasPair(cell.Origin, cell.Age)))
            {
                string[] keys = [triangle.Origins[i], triangle.Ages[j]];
                add(keys, "ratio", triangle.Ratio(i, j), Display.Factor);
                add(keys, "kept", changes.ContainsKey((i, j)) ? 1 : 0, Display.Flag);
                add(keys, "residual", residuals.GetValueOrDefault((i, j)), Display.Factor);
                add(keys, "change_if_left_out", changes.GetValueOrDefault((i, j)));
            }
        });

    public ResultTable Factors() => Fitted(new("triangle", "age"), (fit, add) =>
        {
            var mack = Mack.Estimate(fit, settings.Mack);
            foreach (var (j, age) in fit.Triangle.Ages.Index())
            {
                add([age], "factor", fit.Factor(j), Display.Factor);
                add([age], "factor_to_ultimate", fit.ToUltimate(j), Display.Factor);
                add([age], "developed", 1 / fit.ToUltimate(j), Display.Percent);
                add([age], "ratios", fit.Steps.ElementAtOrDefault(j)?.Origins.Length ?? 0, Display.Count);
                add([age], "sigma", Math.Sqrt(mack.Sigma2(j)), Display.General);
                add([age], "factor_standard_error", Math.Sqrt(mack.FactorVariance(j)), Display.Factor);
            }
        });

    public ResultTable Curves() => Each(new("triangle", "curve"), (triangle, options, add) =>
        {
            var factors = ChainLadder.Fit(triangle, options with { TailCurve = null, SmoothFrom = null }).Factors;
            foreach (var kind in FactorCurve.Kinds)
            {
                var curve = FactorCurve.Fit(factors, kind);
                add([Names.SnakeCase(kind)], "a", curve?.A, Display.General);
                add([Names.SnakeCase(kind)], "b", curve?.B, Display.General);
                add([Names.SnakeCase(kind)], "intercept", curve?.Line.Coefficients[0], Display.General);
                add([Names.SnakeCase(kind)], "slope", curve?.Line.Coefficients[1], Display.General);
                add([Names.SnakeCase(kind)], "r_squared", curve?.Line.RSquared, Display.Factor);
                add(
                    [Names.SnakeCase(kind)],
                    "tail_factor",
                    curve?.Tail(factors.Count, options.TailSteps),
                    Display.Factor
                );
            }
        });

    public ResultTable Pattern() =>
        Fitted(new("triangle", "development_year"), (fit, add) =>
            PaidRunOff
                .YearlyPattern(fit)
                .Index()
                .ToList()
                .ForEach(year => add([$"{year.Index + 1}"], "share", year.Item, Display.Rate))
        );

    public ResultTable Payments() =>
        Fitted(new("triangle", "year"), (fit, add) =>
            fit.FuturePayments()
                .Index()
                .ToList()
                .ForEach(year => add([$"{(fit.Triangle.ValuationMonth / 12) + year.Index + 1}"], "payments", year.Item))
        );

    public ResultTable Tests() => Fitted(new("triangle", "test"), (fit, add) =>
        {
            foreach (
                var (name, test) in new[]
                {
                    ("calendar_effect", IndependenceTests.CalendarYears(fit, settings.Confidence)),
                    ("factor_correlation", IndependenceTests.AdjacentFactors(fit.Triangle)),
                }
            )
            {
                add([name], "statistic", test?.Statistic, Display.General);
                add([name], "mean", test?.Mean, Display.General);
                add([name], "variance", test?.Variance, Display.General);
                add([name], "lower", test?.Lower, Display.General);
                add([name], "upper", test?.Upper, Display.General);
                add([name], "rejected", Flag(test?.Rejected), Display.Flag);
            }
        });

    public ResultTable Linearity() => Each(new("triangle", "age"), (triangle, _, add) =>
        {
            foreach (var (j, age) in triangle.Ages.SkipLast(1).Index())
            {
                var step = StepDiagnostics.Diagnose(triangle, j);
                var p = step.WithIntercept?.PValue(0);
                add([age], "slope_through_origin", step.ThroughOrigin?.Coefficients[0], Display.Factor);
                add([age], "r_squared_uncentred", step.UncentredRSquared, Display.Factor);
                add([age], "slope", step.WithIntercept?.Coefficients[1], Display.Factor);
                add([age], "intercept", step.WithIntercept?.Coefficients[0]);
                add([age], "t", step.WithIntercept?.TStatistic(0), Display.Factor);
                add([age], "p_value", p, Display.Factor);
                add([age], "rejected", Flag(p is null ? null : p < 1 - settings.Confidence), Display.Flag);
            }
        });

    public ResultTable OriginCorrelations() => Each(new("triangle", "origin", "other"), (triangle, _, add) =>
        {
            foreach (var (i, origin) in triangle.Origins.Index())
            {
                foreach (var (k, other) in triangle.Origins.Index().Skip(i + 1))
                {
                    if (Correlations.OfOrigins(triangle, i, k) is { } found)
                    {
                        add([origin, other], "pearson", found.Pearson, Display.Factor);
                        add([origin, other], "spearman", found.Spearman, Display.Factor);
                        add([origin, other], "kendall", found.Kendall, Display.Factor);
                    }
                }
            }
        });

    public ResultTable LatestDiagonal() => Fitted(new("triangle", "origin"), (fit, add) =>
        {
            foreach (var (i, expected, actual) in BackTest.LatestDiagonal(fit))
            {
                add([fit.Triangle.Origins[i]], "expected", expected);
                add([fit.Triangle.Origins[i]], "actual", actual);
            }
        });

    public ResultTable BackTests() => Fitted(new("triangle", "valuation", "origin"), (fit, add) =>
        {
            foreach (var (month, movements) in BackTest.Refitted(fit, settings.Diagonals, settings.Mack.SigmaRule))
            {
                var date = TriangleCalendar.MonthName(month);
                foreach (var movement in movements)
                {
                    add([date, movement.Origin], "expected", movement.Expected);
                    add([date, movement.Origin], "actual", movement.Actual);
                    add([date, movement.Origin], "standard_error", movement.StandardError);
                    add([date, movement.Origin], "inside", Flag(movement.IsInside(settings.Confidence)), Display.Count);
                }

                add([date, ReserveLine.Total], "expected", movements.Sum(movement => movement.Expected));
                add([date, ReserveLine.Total], "actual", movements.Sum(movement => movement.Actual));
                add(
                    [date, ReserveLine.Total],
                    "inside",
                    movements.Count(movement => movement.IsInside(settings.Confidence)),
                    Display.Count
                );
                add([date, ReserveLine.Total], "cells", movements.Length, Display.Count);
            }
        });

    private static double? Flag(bool? value)
    {
        if (value is { } known)
        {
            return known ? 1 : 0;
        }

        return null;
    }

    private ResultTable Fitted(ResultTable table, Action<ChainLadderResult, Adder> fill) =>
        Each(table, (triangle, options, add) => fill(ChainLadder.Fit(triangle, options), add));

    private ResultTable Each(ResultTable table, Action<Triangle, ChainLadderOptions, Adder> fill)
    {
        foreach (var estimate in estimates.Where(estimate => estimate.Members is null))
        {
            settings.Run.Cancellation.ThrowIfCancellationRequested();
            try
            {
                var subject = estimate.Subject ?? throw new UnsuitableTriangleException(estimate.Reason!);
                fill(subject.Triangle, subject.Options, (keys, measure, value, display) =>
                    table.Add([estimate.Name, .. keys], measure, value, display)
                );
            }
            catch (UnsuitableTriangleException unsuitable)
            {
                table.AddText([estimate.Name, .. table.Keys.Skip(1).Select(_ => "")], "note", unsuitable.Message);
            }
        }

        return table;
    }
}
