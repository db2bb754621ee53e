using Projection.Actuarial.Ifrs17.Calibration;
using Projection.Actuarial.Reserving;
using Projection.Files.Documents;
using Projection.Files.Triangles;
using Projection.Modeling.Faults;

namespace Projection.Files.Ifrs17;

/// <summary>A triangle's calibration, and its file.</summary>
/// <param name="Unfiltered">The same with no ratio left out, if any is.</param>
/// <param name="Split">For a triangle by underwriting year, the parts of its reserve.</param>
internal sealed record TriangleSourceFit(
    string File,
    ClaimsCalibration Calibration,
    ClaimsCalibration? Unfiltered,
    (double Incurred, double Remaining)? Split,
    ExchangeRates? ExchangeRates
);

/// <summary>Reads and fits the triangles that groups name, each once.</summary>
internal sealed class TriangleFits
{
    public static readonly string[] Keys =
    [
        "triangle",
        "incremental",
        "records",
        "exchange_rates",
        "average",
        "window",
        "tail",
        "exclude",
        "underwriting_year_earning",
    ];

    private static readonly FieldNames Known = new(Keys);

    private readonly Dictionary<(Entry?, object?, int), TriangleSourceFit> fits = [];

    /// <summary>Null if the field is no set of keys, or after a fault.</summary>
    public TriangleSourceFit? Read(
        GroupFields fields,
        string name,
        Dictionary<int, double>? inflation,
        int closingsPerYear
    ) =>
        fields.Inner(name, Known) is { } source && source.Require("triangle")
            ? Read(source, inflation, closingsPerYear)
            : null;

    /// <summary>The fit that a set of keys describes; null after a fault.</summary>
    public TriangleSourceFit? Read(GroupFields source, Dictionary<int, double>? inflation, int closingsPerYear)
    {
        var key = (source["triangle"]?.Entry, (object?)inflation, closingsPerYear);
        if (key.Entry is not null && fits.TryGetValue(key, out var known))
        {
            return known;
        }

        var earlier = source.Faults.Errors.Count;
        var fit = source.File("triangle") is { } file
            ? source.Try("triangle", () => Fit(source, file, inflation, closingsPerYear))
            : null;
        return fit is null || source.Faults.Errors.Count > earlier ? null : fits[key] = fit;
    }

    private static TriangleSourceFit Fit(
        GroupFields source,
        string file,
        Dictionary<int, double>? inflation,
        int closingsPerYear
    )
    {
        var faults = new FaultList();
        var options = source.Options;
        var layout = new TriangleLayout
        {
            Incremental = source.Flag("incremental") ?? false,
            Records = source.Flag("records") ?? false,
            ExchangeRates = source.File("exchange_rates") is { } rates
                ? ExchangeRates.Read(rates, options, faults)
                : null,
        };
        var entry = TriangleFile.Read(file, layout, options, faults)[0];
        faults.ThrowIfErrors();
        faults.Warnings.ToList().ForEach(warning => source.Faults.Warn(warning.Where, warning.Cause, warning.Mend));
        try
        {
            var triangle = inflation is null
                ? entry.Triangle!
                : Restatement.ToClosingPrices(entry.Triangle!, inflation);
            var choices = Choices(source, triangle);
            var calibration = ClaimsCalibration.Calibrate(triangle, choices, closingsPerYear);
            calibration
                .Mack.Warnings.ToList()
                .ForEach(warning =>
                    source.Faults.Warn(new(file), warning, "Review the triangle with the reserve command")
                );
            return new(
                Path.GetFileName(file),
                calibration,
                choices.Exclusions.Count == 0
                    ? null
                    : ClaimsCalibration.Calibrate(triangle, choices with { Exclusions = [] }, closingsPerYear),
                source.Numbers("underwriting_year_earning") is { } earning && IsPattern(source, earning)
                    ? calibration.Split(earning)
                    : null,
                layout.ExchangeRates
            );
        }
        catch (Exception unsuitable) when (unsuitable is UnsuitableTriangleException or ArgumentException)
        {
            throw new InputException(
                new Location(file),
                unsuitable.Message.TrimEnd('.'),
                "Review the triangle with the reserve command"
            );
        }
    }

    private static bool IsPattern(GroupFields source, double[] earning)
    {
        var check = new Actuarial.Ifrs17.GroupCheck();
        check.Pattern("underwriting_year_earning", earning);
        return source.Accepts(check.Refusals);
    }

    private static ChainLadderOptions Choices(GroupFields source, Triangle triangle)
    {
        var exclusions = new HashSet<(int, int)>();
        foreach (var text in source.Words("exclude"))
        {
            var parts = text.Split(':', 2, StringSplitOptions.TrimEntries);
            var ratios = triangle
                .Cells()
                .Where(cell =>
                    triangle.HasPair(cell.Origin, cell.Age)
                    && Names.Same(triangle.Origins[cell.Origin], parts[0])
                    && (parts is not [_, var age] || Names.Same(triangle.Ages[cell.Age], age))
                )
                .ToList();
            exclusions.UnionWith(ratios);
            if (ratios.Count == 0)
            {
                source.Refuse(
                    new(
                        "exclude",
                        $"names no ratio at '{text}'",
                        $"Write ORIGIN or ORIGIN:AGE, such as \"{triangle.Origins[0]}:{triangle.Ages[0]}\""
                    )
                );
            }
        }

        var isCurve = source.Text("tail") is [var first, ..] && char.IsLetter(first);
        return new()
        {
            Average = source.Choice<FactorAverage>("average") ?? default,
            Window = source.Whole("window"),
            Exclusions = exclusions,
            TailCurve = isCurve ? source.Choice<TailCurve>("tail") : null,
            TailFactor = isCurve ? 1 : source.Number("tail") ?? 1,
        };
    }
}
