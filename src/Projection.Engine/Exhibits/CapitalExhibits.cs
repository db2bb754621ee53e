using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Engine.Exhibits;

/// <summary>The capital requirements.</summary>
internal static class CapitalExhibits
{
    private static readonly (Figure Module, Figure[] Parts)[] Modules =
    [
        (ScrMarket, [ScrInterest, ScrEquity, ScrProperty, ScrSpread, ScrConcentration, ScrCurrency]),
        (ScrDefault, [ScrDefaultType1, ScrDefaultType2]),
        (
            ScrLife,
            [ScrLifeMortality, ScrLifeLongevity, ScrLifeExpense, ScrLifeRevision, ScrLifeLapse, ScrLifeCatastrophe]
        ),
        (ScrHealth, [ScrHealthPremiumReserve, ScrHealthLapse, ScrHealthSlt, ScrHealthCatastrophe]),
        (ScrNonLife, [ScrNonLifePremiumReserve, ScrNonLifeLapse, ScrNonLifeCatastrophe]),
    ];

    public static Exhibit Requirement(EntityCase c) => c.IsGroup ? GroupExhibits.Requirement(c) : Formula(c);

    public static Exhibit Formula(EntityCase c) =>
        new(
            T("Solvency capital requirement"),
            0,
            [
                .. Modules.SelectMany(module =>
                    Module(
                        c,
                        module.Module,
                        Array.FindAll(module.Parts, part =>
                            c.WritesLife || !Measures.ForFigure(part).Has(MeasureTrait.NeedsLife)
                        )
                    )
                ),
                c.Plus(Diversification, T("Diversification between modules")),
                c.Plus(ScrIntangible),
                c.Subtotal(Bscr),
                c.Plus(ScrOperational),
                c.Plus(LacTechnicalProvisions),
                c.Plus(LacDeferredTaxes),
                c.Plus(CapitalAddOn),
                c.Plus(ScrAlignment),
                c.Total(Scr),
            ]
        );

    public static Exhibit Workings(EntityCase c) =>
        new(
            T("Behind the charges"),
            0,
            [
                c.Aside(ScrInterestUp, T("Loss if interest rates rise")),
                c.Aside(ScrInterestDown, T("Loss if interest rates fall")),
                c.Aside(PremiumVolume),
                c.Aside(ReserveVolume),
                c.Aside(GrossCatastrophe),
                c.Aside(ScrNaturalCatastrophe, T("Natural catastrophe, net")),
                c.Aside(ScrManMadeCatastrophe, T("Man-made catastrophe, net")),
                .. EntityCase.IfAny(
                    c.Aside(ScrHealthMortality),
                    c.Aside(ScrHealthLongevity),
                    c.Aside(ScrHealthDisability),
                    c.Aside(ScrHealthExpense),
                    c.Aside(ScrHealthRevision),
                    c.Aside(ScrHealthSltLapse)
                ),
                c.Aside(RiskMitigation),
                c.Aside(MaximumLacDeferredTaxes),
                c.Aside(SolvencyOneMargin),
                .. c.IfLife(c.Aside(CapitalAtRisk), c.Aside(McrNotionalNonLife), c.Aside(McrNotionalLife)),
            ]
        )
        {
            Note = T("A negative loss is a gain."),
        };

    /// <summary>The shock that gives the interest charge, and so the correlations of the market module.</summary>
    public static string InterestDirection(EntityCase c, int year) =>
        c[ScrInterestUp, year] > Math.Max(0, c[ScrInterestDown, year]) ? T("up") : T("down");

    /// <summary>A module that is entered whole has no parts: the computed ones play no role in it.</summary>
    private static IEnumerable<Line> Module(EntityCase c, Figure module, Figure[] parts)
    {
        var whole = c.Plus(module);
        Line Part(Line line) =>
            line with
            {
                Indent = 1,
                Values = c.ByYear(y => whole.IsEntered(y) ? double.NaN : line.Values[y]),
            };
        return
        [
            whole,
            .. parts.Select(part => Part(c.Plus(part))),
            Part(c.LineFor(T("Diversification"), y => c[module, y] - parts.Sum(part => c[part, y]))),
        ];
    }
}
