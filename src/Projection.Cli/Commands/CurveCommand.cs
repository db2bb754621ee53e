using System.CommandLine;
using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Market;
using Projection.Cli.Shell;
using Projection.Engine.Tabular;
using Projection.Files.Output;
using Projection.Modeling.Faults;
using Projection.Web.Components;
using Projection.Web.Documents;
using Projection.Web.Reports;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Cli.Commands;

internal static class CurveCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE")
        {
            Description = "A table of maturity and rate, or one of EIOPA's monthly workbooks.",
        };
        var format = Options.Format();
        var report = Options.Report();
        var command = new Command("curve", "Builds a risk-free curve and its shocked curves.") { file, format, report };
        var options = new CurveOptions(command);
        return command.WithAction(async call =>
        {
            var path = call.Get(file);
            var input = options.Read(call, path);
            var (fitted, curves) = Build(input, path);
            var extrapolation = ExtrapolationRules.For(fitted, input.Rules);
            if (extrapolation is { Weights.Count: 1 } && input.Definition.LastLiquidForwardRate is null)
            {
                call.Faults.Warn(
                    new Location(path),
                    $"the last liquid forward rate rests on the rates from {extrapolation.PreviousLiquidPoint} to {extrapolation.FirstSmoothingPoint} years alone",
                    "To match a published curve, give longer market rates with a column llfr_weight, or --llfr"
                );
            }

            var alpha = extrapolation?.Alpha ?? input.PublishedAlpha ?? fitted.AdjustedAlpha;
            var llfr = extrapolation?.LastLiquidForwardRate(fitted.Liquid, input.Definition.VolatilityAdjustment);
            if (call.Get(report) is { } page)
            {
                OutputFiles.Replace(
                    page,
                    await HtmlPage.RenderAsync(call.Language, () =>
                        CurveReport.Build(
                            input.Definition,
                            curves,
                            Facts(path, input, extrapolation, alpha, llfr),
                            call.Faults.Warnings.Select(warning => $"{warning}")
                        )
                    )
                );
            }

            call.Print(Results(curves, alpha, llfr), call.Get(format));
        });
    }

    private static (FittedCurve Fitted, ValuationCurves Curves) Build(CurveInput input, string path)
    {
        try
        {
            var curve = MarketCurve.Open(input.Definition);
            return (curve.Opening, curve.Under(input.Rules));
        }
        catch (ArgumentException e)
        {
            throw new InputException(
                new Location(path),
                $"these rates give no curve ({e.Message.TrimEnd('.')})",
                "Look for a mistyped rate, and check the convergence point"
            );
        }
    }

    private static ResultTable Results(ValuationCurves curves, double? alpha, double? llfr)
    {
        var results = new ResultTable("maturity");
        for (var year = 1; year <= curves.Discounting.Years; year++)
        {
            string[] keys = [$"{year}"];
            results.Add(keys, "spot", curves.Discounting.Spot(year), Display.Rate);
            results.Add(keys, "spot_up", curves.Up.Spot(year), Display.Rate);
            results.Add(keys, "spot_down", curves.Down.Spot(year), Display.Rate);
        }

        results.Add([""], "alpha", alpha, Display.General);
        if (llfr is not null)
        {
            results.Add([""], "llfr", llfr, Display.Rate);
        }

        return results;
    }

    private static List<Fact> Facts(
        string path,
        CurveInput input,
        Extrapolation? extrapolation,
        double? alpha,
        double? llfr
    )
    {
        static string? Rate(double? rate) => rate is { } value and not 0 ? NumberFormat.Percent(3).Write(value) : null;

        var curve = input.Definition;
        var isSmithWilson = extrapolation is null && curve.UltimateForwardRate is not null;
        (string Label, string? Value)[] facts =
        [
            (T("Input"), Path.GetFileName(path)),
            (
                T("Published by EIOPA"),
                input.Published is { } published ? $"{published.Name}, {published.Date:O}" : null
            ),
            (T("Rules"), input.Rules.Name),
            (T("Ultimate forward rate"), Rate(curve.UltimateForwardRate)),
            (T("Last liquid point"), isSmithWilson ? T($"{curve.LiquidYears()} years") : null),
            (T("Convergence point"), isSmithWilson ? T($"{curve.ConvergenceYears()} years") : null),
            (
                T("First smoothing point"),
                extrapolation is null ? null : T($"{extrapolation.FirstSmoothingPoint} years")
            ),
            (T("Last liquid forward rate"), Rate(llfr)),
            (T("Alpha"), alpha is null ? null : T($"{alpha:0.######}")),
            (T("Credit risk adjustment"), Rate(curve.CreditRiskAdjustment)),
            (T("Volatility adjustment"), Rate(curve.VolatilityAdjustment)),
        ];
        return [.. facts.Where(fact => fact.Value is not null).Select(fact => new Fact(fact.Label, fact.Value!))];
    }
}
