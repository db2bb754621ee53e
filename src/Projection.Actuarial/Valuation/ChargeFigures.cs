using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Capital;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// A charge of the tree, with the figure that reports it and the assumption that can take its place.
/// </summary>
internal readonly record struct ReportedCharge(Charge Charge, Figure Figure, Input? Entered = null);

/// <summary>Joins the tree of charges to a model's figures and assumptions.</summary>
internal static class ChargeFigures
{
    private static readonly ReportedCharge[] Reported =
    [
        new(Charge.InterestUp, Figure.ScrInterestUp),
        new(Charge.InterestDown, Figure.ScrInterestDown),
        new(Charge.Interest, Figure.ScrInterest, Input.ScrInterest),
        new(Charge.Equity, Figure.ScrEquity, Input.ScrEquity),
        new(Charge.Property, Figure.ScrProperty, Input.ScrProperty),
        new(Charge.Spread, Figure.ScrSpread, Input.ScrSpread),
        new(Charge.Concentration, Figure.ScrConcentration, Input.ScrConcentration),
        new(Charge.Currency, Figure.ScrCurrency, Input.ScrCurrency),
        new(Charge.Market, Figure.ScrMarket, Input.ScrMarket),
        new(Charge.DefaultType1, Figure.ScrDefaultType1, Input.ScrDefaultType1),
        new(Charge.DefaultType2, Figure.ScrDefaultType2, Input.ScrDefaultType2),
        new(Charge.Default, Figure.ScrDefault, Input.ScrDefault),
        new(Charge.LifeMortality, Figure.ScrLifeMortality, Input.ScrLifeMortality),
        new(Charge.LifeLongevity, Figure.ScrLifeLongevity, Input.ScrLifeLongevity),
        new(Charge.LifeExpense, Figure.ScrLifeExpense, Input.ScrLifeExpense),
        new(Charge.LifeRevision, Figure.ScrLifeRevision, Input.ScrLifeRevision),
        new(Charge.LifeLapse, Figure.ScrLifeLapse, Input.ScrLifeLapse),
        new(Charge.LifeCatastrophe, Figure.ScrLifeCatastrophe, Input.ScrLifeCatastrophe),
        new(Charge.Life, Figure.ScrLife, Input.ScrLife),
        new(Charge.HealthPremiumReserve, Figure.ScrHealthPremiumReserve, Input.ScrHealthPremiumReserve),
        new(Charge.HealthNsltLapse, Figure.ScrHealthLapse, Input.ScrHealthLapse),
        new(Charge.HealthMortality, Figure.ScrHealthMortality, Input.ScrHealthMortality),
        new(Charge.HealthLongevity, Figure.ScrHealthLongevity, Input.ScrHealthLongevity),
        new(Charge.HealthDisability, Figure.ScrHealthDisability, Input.ScrHealthDisability),
        new(Charge.HealthExpense, Figure.ScrHealthExpense, Input.ScrHealthExpense),
        new(Charge.HealthRevision, Figure.ScrHealthRevision, Input.ScrHealthRevision),
        new(Charge.HealthSltLapse, Figure.ScrHealthSltLapse, Input.ScrHealthSltLapse),
        new(Charge.HealthSlt, Figure.ScrHealthSlt, Input.ScrHealthSlt),
        new(Charge.HealthCatastrophe, Figure.ScrHealthCatastrophe, Input.ScrHealthCatastrophe),
        new(Charge.Health, Figure.ScrHealth, Input.ScrHealth),
        new(Charge.NonLifePremiumReserve, Figure.ScrNonLifePremiumReserve, Input.ScrNonLifePremiumReserve),
        new(Charge.NonLifeLapse, Figure.ScrNonLifeLapse, Input.ScrNonLifeLapse),
        new(Charge.Natural, Figure.ScrNaturalCatastrophe, Input.ScrNaturalCatastrophe),
        new(Charge.ManMade, Figure.ScrManMadeCatastrophe, Input.ScrManMadeCatastrophe),
        new(Charge.NonLifeCatastrophe, Figure.ScrNonLifeCatastrophe, Input.ScrNonLifeCatastrophe),
        new(Charge.NonLife, Figure.ScrNonLife, Input.ScrNonLife),
        new(Charge.Intangible, Figure.ScrIntangible, Input.ScrIntangible),
        new(Charge.Operational, Figure.ScrOperational, Input.ScrOperational),
        new(Charge.LacTechnicalProvisions, Figure.LacTechnicalProvisions, Input.LacTechnicalProvisions),
        new(Charge.LacDeferredTaxes, Figure.LacDeferredTaxes, Input.LacDeferredTaxes),
    ];

    public static IReadOnlyList<ReportedCharge> All => Reported;

    /// <summary>The charges that an entity enters for a year end.</summary>
    public static ChargeOverrides Entered(Basis basis, YearEnd yearEnd, PremiumScales scales)
    {
        List<ChargeAmount>? entered = null;
        foreach (var reported in Reported)
        {
            if (reported.Entered is { } input && basis.Has(input, yearEnd))
            {
                entered ??= [];
                entered.Add(new(reported.Charge, scales.On(reported.Charge) * basis[input, yearEnd]));
            }
        }

        return entered is null ? ChargeOverrides.None : ChargeOverrides.Replacing(entered);
    }

    /// <summary>Writes all that leads up to an SCR, but not the SCR itself.</summary>
    public static void Write(AssembledScr scr, FigureRow row)
    {
        foreach (var reported in Reported)
        {
            row[reported.Figure] = scr[reported.Charge];
        }

        row[Figure.Diversification] = scr.Diversification;
        row[Figure.Bscr] = scr.Bscr;
        row[Figure.MaximumLacDeferredTaxes] = scr.MaximumLacDeferredTaxes;
        row[Figure.CapitalAddOn] = scr.CapitalAddOn;
    }
}
