using Projection.Files.Tables;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Eiopa;

/// <summary>
/// One of EIOPA's monthly workbooks, the term structures or the Qb vectors, known by its content whatever its name.
/// </summary>
internal sealed class EiopaWorkbook
{
    /// <summary>Twice the rounding of a published rate.</summary>
    private const double Agreement = 1e-5;
    private const int MostNeighbours = 30;

    private readonly string path;
    private readonly FaultList faults;
    private readonly SpotSheet? basic,
        adjusted;
    private readonly QbSheet? basicQb,
        adjustedQb;

    private EiopaWorkbook(string path, FaultList faults, List<SpotSheet> spots, List<QbSheet> vectors)
    {
        this.path = path;
        this.faults = faults;
        basic = spots.Find(sheet => !sheet.IsAdjusted);
        adjusted = spots.Find(sheet => sheet.IsAdjusted);
        basicQb = vectors.Find(sheet => !sheet.IsAdjusted);
        adjustedQb = vectors.Find(sheet => sheet.IsAdjusted);
    }

    public bool HasTermStructures => basic is not null;

    public IEnumerable<string> Codes => basic?.Countries.Select(country => country.Code) ?? [];

    /// <summary>The workbook, or null if the file is not one of EIOPA's.</summary>
    /// <exception cref="InputException">The file cannot be read at all.</exception>
    public static EiopaWorkbook? Read(string path, FaultList faults)
    {
        // The shock sheets look like spot rates, and their stored values are wrong in some months: shocks are always
        // computed.
        var sheets = SourceSheet
            .ReadAll(path, new ReadOptions(), faults, name =>
                !name.Contains("shock", StringComparison.OrdinalIgnoreCase)
            )
            .OrderByDescending(sheet => sheet.Name.StartsWith("RFR_spot", StringComparison.OrdinalIgnoreCase))
            .ToList();
        var workbook = new EiopaWorkbook(
            path,
            faults,
            [.. sheets.Select(SpotSheet.Read).OfType<SpotSheet>()],
            [.. sheets.Select(QbSheet.Read).OfType<QbSheet>()]
        );
        return workbook.HasTermStructures || workbook.basicQb is not null ? workbook : null;
    }

    /// <summary>
    /// The curve of a country, given by its code, name or currency. A workbook of Qb vectors gives unrounded rates,
    /// with the parameters of the term structures of the same date in its folder.
    /// </summary>
    /// <exception cref="InputException">The country is not there, or its cells are not numbers.</exception>
    public EiopaCurve Curve(string country)
    {
        if (basic is null)
        {
            return Unrounded(Companion().Curve(country));
        }

        var (code, name, column) = basic.Countries.FirstOrDefault(entry =>
            EiopaCountries.Canonical(entry.Code) == EiopaCountries.OfCurrency(country)
            || Names.Same(entry.Name, country)
        );
        if (code is null)
        {
            throw new InputException(
                new Location(path),
                $"the workbook has no country {UserText.Quote(country)}",
                $"Choose from {string.Join(", ", Codes)}"
            );
        }

        var date = basic.Date(column);
        var liquid = basic.Parameter("LLP", column).Whole() ?? 0;
        var convergence = liquid + (basic.Parameter("Convergence", column).Whole() ?? 0);
        var ufr = Math.Round((basic.Parameter("UFR", column).Number() ?? 0) / 100, 8);
        var curve = new EiopaCurve(
            code,
            name,
            EiopaCountries.Currency(code, date),
            date,
            liquid,
            convergence,
            ufr,
            basic.Rates(column)
        );
        if (
            adjusted?.Countries.FirstOrDefault(entry => entry.Code == code) is { Code: not null, Column: var other }
            && adjusted.Parameter("VA", other) is { IsNumber: true } points
        )
        {
            curve = curve with
            {
                VolatilityAdjustment = Math.Round((points.Number() ?? 0) / 10_000, 8),
                Adjusted = adjusted.Rates(other),
            };
        }

        faults.ThrowIfErrors();
        return curve.Adjusted is null || curve.Adjusted.Spots.Count == curve.Basic.Spots.Count
            ? curve
            : throw new InputException(
                new Location(path),
                "the rates with and without volatility adjustment differ in length",
                "Use the workbook as EIOPA published it"
            );
    }

    /// <summary>
    /// A published curve with its rates computed from this workbook's Qb vectors, which must round to them.
    /// </summary>
    public EiopaCurve Unrounded(EiopaCurve curve) =>
        basicQb is null
            ? throw new InputException(
                new Location(path),
                "the workbook holds no Qb vectors",
                "Give EIOPA's Qb_SW workbook"
            )
            : curve with
            {
                Basic = Evaluate(basicQb, curve, curve.Basic),
                Adjusted =
                    curve.Adjusted is null || adjustedQb is null
                        ? curve.Adjusted
                        : Evaluate(adjustedQb, curve, curve.Adjusted),
            };

    private static PublishedRates Evaluate(QbSheet sheet, EiopaCurve curve, PublishedRates published)
    {
        try
        {
            double[] spots =
            [
                .. sheet
                    .Function(curve.Code, curve.UltimateForwardRate, published.Alpha)
                    .ToYieldCurve(published.Spots.Count)
                    .SpotRates,
            ];
            return spots.Zip(published.Spots).All(pair => Math.Abs(pair.First - pair.Second) <= Agreement)
                ? published with
                {
                    Spots = spots,
                }
                : throw new InputException(
                    sheet.Where,
                    $"the Qb vector of {curve.Code} does not give the rates published for {curve.Date:O}",
                    "Use the two workbooks of one month"
                );
        }
        catch (ArgumentException e)
        {
            throw new InputException(
                sheet.Where,
                $"the Qb vector of {curve.Code} gives no curve ({e.Message.TrimEnd('.')})",
                "Use the two workbooks of one month"
            );
        }
    }

    /// <summary>The term structures of this workbook's date among its neighbours, the likeliest name first.</summary>
    private EiopaWorkbook Companion()
    {
        var own = Path.GetFullPath(path);
        var neighbours = Directory
            .EnumerateFiles(Path.GetDirectoryName(own)!, "*.xls*")
            .Where(file => file != own)
            .OrderByDescending(file => file.AsSpan().CommonPrefixLength(own))
            .ThenBy(file => file, StringComparer.Ordinal)
            .Take(MostNeighbours);
        foreach (var file in neighbours)
        {
            try
            {
                if (
                    Read(file, faults) is { basic: { } spots } found
                    && (basicQb!.Date is null || spots.Date(spots.Countries[0].Column) == basicQb.Date)
                )
                {
                    return found;
                }
            }
            catch (InputException)
            {
                // A neighbour that cannot be read is not the one, and the user did not ask for it.
            }
        }

        throw new InputException(
            new Location(path),
            "Qb vectors need alpha and the ultimate forward rate, which only EIOPA's Term_Structures workbook holds",
            "Put that workbook of the same month in the same folder"
        );
    }
}
