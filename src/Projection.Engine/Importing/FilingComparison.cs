using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;

namespace Projection.Engine.Importing;

/// <summary>A filed figure beside what the model makes of it before alignment, in thousands.</summary>
internal sealed record ComparedFigure(Figure Figure, string Cells, double Filed, double Modelled)
{
    public string Name => Measures.ForFigure(Figure).Name;

    /// <summary>Undefined where nothing was filed.</summary>
    public double Share => Filed == 0 ? double.NaN : (Modelled - Filed) / Math.Abs(Filed);
}

/// <summary>Sets a filing beside the model that is made from it.</summary>
internal static class FilingComparison
{
    private const double LargeGap = 0.1;

    private static readonly (Figure Figure, string Row)[] Modules =
    [
        (Figure.ScrMarket, "R0010"),
        (Figure.ScrDefault, "R0020"),
        (Figure.ScrLife, "R0030"),
        (Figure.ScrHealth, "R0040"),
        (Figure.ScrNonLife, "R0050"),
        (Figure.ScrOperational, "R0130"),
        (Figure.LacDeferredTaxes, "R0150"),
    ];

    private static readonly (Figure Figure, string Template, string Row)[] SubModules =
    [
        (Figure.ScrInterest, "S.26.01", "R0100"),
        (Figure.ScrEquity, "S.26.01", "R0200"),
        (Figure.ScrProperty, "S.26.01", "R0300"),
        (Figure.ScrSpread, "S.26.01", "R0400"),
        (Figure.ScrConcentration, "S.26.01", "R0500"),
        (Figure.ScrCurrency, "S.26.01", "R0600"),
        (Figure.ScrDefaultType1, "S.26.02", "R0100"),
        (Figure.ScrDefaultType2, "S.26.02", "R0300"),
    ];

    /// <param name="own">The figures of the model without its filed figures.</param>
    public static ComparedFigure[] Compare(FiledLine[] lines, Figures own)
    {
        var filing = lines[0].Filing;
        ComparedFigure Beside(Figure figure, string cells, double filed) => new(figure, cells, filed, own[figure, 0]);

        ComparedFigure[] all =
        [
            Beside(Figure.BestEstimate, "S.02.01 R0540 + R0580", FiledAlignment.BestEstimate(lines)),
            Beside(Figure.Recoverables, "S.02.01 R0270", FiledAlignment.Recoverables(lines)),
            Beside(Figure.RiskMargin, "S.02.01 R0550 + R0590", ImportedSheet.RiskMargin(filing)),
            .. Modules.Select(module => Beside(module.Figure, $"S.25.01 {module.Row}", filing.Requirement(module.Row))),
            .. SubModules
                .Where(part => filing.Has(part.Template))
                .Select(part =>
                    Beside(part.Figure, $"{part.Template} {part.Row}", filing.Sum(part.Template, "C0080", part.Row))
                ),
            Beside(Figure.Scr, "S.25.01 R0220", FiledAlignment.FiledScr(filing)),
            Beside(Figure.Mcr, "S.28.01 R0400", FiledAlignment.FiledMcr(filing)),
            Beside(Figure.EligibleOwnFunds, "S.23.01 R0540", filing.Sum("S.23.01", "C0010", "R0540")),
        ];
        return Array.FindAll(all, figure => figure.Filed != 0 || figure.Modelled != 0);
    }

    public static void Warn(IEnumerable<ComparedFigure> figures, FaultList faults)
    {
        foreach (var figure in figures.Where(figure => !(Math.Abs(figure.Share) <= LargeGap)))
        {
            faults.Warn(
                Location.Unknown,
                $"Before alignment {figure.Name} is {figure.Modelled:#,0} thousand, against {figure.Filed:#,0} in {figure.Cells}: a gap of more than 10%",
                "Replace the guesses behind it, since a scenario moves only what the model computes"
            );
        }
    }
}
