using Projection.Actuarial.Ifrs17;
using Projection.Actuarial.Ifrs17.Calibration;
using Projection.Modeling.Faults;

namespace Projection.Files.Ifrs17;

/// <summary>Reads a risk adjustment rate that is stated by its method.</summary>
internal static class RiskReader
{
    private static readonly FieldNames Keys = new(
        "method",
        "multiple",
        "level",
        "cost_of_capital",
        "capital",
        "reserves",
        "correlation"
    );
    private static readonly FieldNames ReserveKeys = new(["name", "mean", "standard_deviation", .. TriangleFits.Keys]);

    /// <summary>
    /// Null if the rate is stated outright, or after a fault. The reserve is that of the group's triangle, unless
    /// others are listed.
    /// </summary>
    public static RiskCalibration? Read(
        GroupFields fields,
        ContractGroup terms,
        TriangleSourceFit? claims,
        TriangleFits triangles,
        Dictionary<int, double>? inflation
    )
    {
        if (
            fields.Inner("ra_rate", Keys) is not { } source
            || !source.Require("method")
            || source.Choice<RaMethod>("method") is not { } method
        )
        {
            return null;
        }

        var parameter = ParameterOf(method);
        var check = new GroupCheck();
        foreach (
            var unused in Keys.All[1..5]
                .Where(key =>
                    source.Has(key) && key != parameter && (key, method) is not ("capital", RaMethod.CostOfCapital)
                )
        )
        {
            check.Refuse(unused, $"is not used by the method {Names.SnakeCase(method)}", "Remove it");
        }

        var choice = new RaChoice(method, source.Require(parameter) ? source.Number(parameter) ?? 0.5 : 0.5)
        {
            Capital = source.Numbers("capital"),
        };
        check.Ratio(
            parameter,
            choice.Parameter,
            least: parameter == "level" ? 1e-6 : 0,
            most: method == RaMethod.Multiple ? 10 : 0.999999
        );
        Array.ForEach(choice.Capital ?? [], capital => check.Amount("capital", capital));
        var reserve =
            source.Has("reserves") || claims is null ? Reserves(source, triangles, inflation) : claims.Calibration.Risk;
        CheckReserve(check, reserve, choice);

        if (!source.Accepts(check.Refusals) || reserve is null || source.Faults.HasErrors)
        {
            return null;
        }

        var calibration = Calibrate(choice, reserve, terms);
        if (calibration.Amount < 0)
        {
            source.Refuse(
                new(
                    parameter,
                    $"gives a risk adjustment of {calibration.Amount:G6}, below zero",
                    "State a higher level"
                )
            );
        }

        return calibration;
    }

    /// <summary>The key that states a method's one parameter.</summary>
    private static string ParameterOf(RaMethod method) =>
        method switch
        {
            RaMethod.Multiple => "multiple",
            RaMethod.CostOfCapital => "cost_of_capital",
            _ => "level",
        };

    private static void CheckReserve(GroupCheck check, ReserveRisk? reserve, RaChoice choice)
    {
        if (reserve is { Mean: not > 0 } or { StandardDeviation: not >= 0 })
        {
            check.Refuse(
                "reserves",
                $"have a mean of {reserve.Mean:G6} and a standard deviation of {reserve.StandardDeviation:G6}",
                "A rate needs a positive reserve, and correlations that can hold together"
            );
        }
        else if (reserve is { Payments: [] } && choice is { Method: RaMethod.CostOfCapital, Capital: null })
        {
            check.Refuse(
                "capital",
                "is missing, and no triangle gives its run-off",
                "State the capital held in each year"
            );
        }
    }

    /// <summary>The cost of capital is discounted on the group's curve, read at whole years.</summary>
    public static RiskCalibration Calibrate(RaChoice choice, ReserveRisk reserve, ContractGroup terms)
    {
        var m = terms.Calendar.ClosingsPerYear;
        var years = Math.Max(choice.Capital?.Length ?? 0, reserve.Payments.Length);
        var curve = PeriodCurve.FromRates(terms.Rates, terms.CurveType, terms.Calendar, (years * m) + 1, from: 1);
        return RiskCalibration.Calibrate(choice, reserve, year => curve[(year * m) + 1]);
    }

    private static ReserveRisk? Reserves(GroupFields source, TriangleFits triangles, Dictionary<int, double>? inflation)
    {
        var parts = new List<ReserveRisk?>();
        foreach (var row in source.Rows("reserves", ReserveKeys).Select(set => source.Part("reserves", set)))
        {
            var check = new GroupCheck();
            var mean = row.Number("mean");
            var deviation = row.Number("standard_deviation");
            check.Amount("mean", mean);
            check.Amount("standard_deviation", deviation);
            if (row.Has("triangle"))
            {
                parts.Add(triangles.Read(row, inflation, 1)?.Calibration.Risk);
            }
            else
            {
                var isStated = row.Require("mean", "standard_deviation") && row.Accepts(check.Refusals);
                parts.Add(isStated ? new(mean ?? 0, deviation ?? 0, []) : null);
            }
        }

        var pairs = parts.Count * (parts.Count - 1) / 2;
        var correlations = pairs > 0 && source.Require("correlation") ? source.Numbers("correlation") : null;
        if (parts.Count == 0)
        {
            source.Refuse(
                new(
                    "reserves",
                    "is missing, and claim_pattern names no triangle",
                    "List each reserve's mean and standard_deviation, or its triangle"
                )
            );
        }
        else if (
            correlations is not null
            && (
                (correlations.Length != 1 && correlations.Length != pairs)
                || Array.Exists(correlations, rho => Math.Abs(rho) > 1)
            )
        )
        {
            source.Refuse(
                new(
                    "correlation",
                    "does not fit the reserves",
                    $"State one value from -1 to 1, or the {pairs} below the diagonal, row by row"
                )
            );
        }

        int Place(int row, int column) => correlations!.Length == 1 ? 0 : (row * (row - 1) / 2) + column;
        return source.Faults.HasErrors
            ? null
            : ReserveRisk.Sum(parts!, (u, v) => correlations![Place(Math.Max(u, v), Math.Min(u, v))]);
    }
}
