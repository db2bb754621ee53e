using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// A holding in another entity of the model. Amounts are in the owner's currency, at each year's closing rate.
/// </summary>
/// <param name="Figures">The subsidiary's results, in its own currency.</param>
/// <param name="Rates">Units of the owner's currency for one of the subsidiary's, by year end.</param>
internal sealed record Subsidiary(
    string Path,
    double Share,
    double BookValue,
    Figures Figures,
    string Currency,
    double[] Rates,
    Affiliate Affiliate
)
{
    /// <summary>
    /// The adjusted equity method (Article 13). The owner's liability is limited, so the value is not negative.
    /// </summary>
    public double Value(int yearEnd) => Share * Math.Max(0, Figures[ExcessOfAssets, yearEnd]) * Rates[yearEnd];

    public double Dividend(int year) => Share * Figures[DividendPaid, year] * Rates[year];

    /// <summary>The owner's share of the dividend that is declared at a year end, and paid in the next year.</summary>
    public double DividendDue(int yearEnd) => Share * Figures[DividendDeclared, yearEnd] * Rates[yearEnd];

    /// <summary>The owner pays its share of any capital that a subsidiary raises.</summary>
    public double Capital(int year) => Share * Figures[CapitalInjection, year] * Rates[year];

    /// <summary>What the holding adds to its owner's own funds over a year.</summary>
    public double Movement(int year) => Value(year) - Value(year - 1) + Dividend(year) - Capital(year);
}

/// <summary>A loan to another entity of the model, in the borrower's currency.</summary>
/// <param name="Rates">Units of the lender's currency for one of the borrower's, by year end.</param>
internal sealed record Lending(
    string Borrower,
    SubordinatedLoan Loan,
    string Currency,
    double[] Rates,
    Affiliate Affiliate
)
{
    private const double LongestDuration = 30;

    public double Value(int yearEnd) => Loan.Outstanding(yearEnd) * Rates[yearEnd];

    public double Interest(int year) => Loan.Interest(year) * Rates[year];

    public double ExchangeResult(int year) => Loan.Outstanding(year - 1) * (Rates[year] - Rates[year - 1]);

    /// <summary>That of an unrated bond whose duration is the time left to its call.</summary>
    public double SpreadCharge(int yearEnd, RuleSet rules)
    {
        var value = Value(yearEnd);
        if (value == 0)
        {
            return 0;
        }

        var bond = new MarketExposure(AssetClass.CorporateBond, value)
        {
            Duration = Math.Min(Loan.Called - yearEnd, LongestDuration),
        };
        return MarketRisk.Charges([bond], Currency, symmetricAdjustment: 0, rules).Spread;
    }
}

/// <summary>What an entity holds in the model's other entities, outside its investments.</summary>
/// <param name="Currency">The entity's own.</param>
internal sealed record GroupLinks(string Currency, Subsidiary[] Subsidiaries, Lending[] Lendings)
{
    /// <summary>The valuation date has holdings, and no income from them.</summary>
    public void WriteOpening(FigureRow opening)
    {
        opening[Figure.Subsidiaries] = Subsidiaries.Sum(subsidiary => subsidiary.BookValue);
        WriteValues(YearEnd.ValuationDate, opening);
    }

    public void WriteYear(int year, FigureRow before, FigureRow now)
    {
        now[Figure.Subsidiaries] = before[Figure.Subsidiaries];
        now.Clear([DividendsReceived, InternalLoanIncome]);
        foreach (var subsidiary in Subsidiaries)
        {
            now[Figure.Subsidiaries] += subsidiary.Capital(year);
            now[DividendsReceived] += subsidiary.Dividend(year);
        }

        foreach (var loan in Lendings)
        {
            now[InternalLoanIncome] += loan.Interest(year) + loan.ExchangeResult(year);
        }

        WriteValues(new(year), now);
    }

    /// <summary>
    /// The shares in some of the other entities and the loans to them. Being of one group, they are one single name
    /// (Article 182(1)).
    /// </summary>
    public NameExposure ExposureTo(Func<Affiliate, bool> counts, int yearEnd, RuleSet rules)
    {
        var exposure = default(NameExposure);
        foreach (var subsidiary in Subsidiaries)
        {
            exposure += Counted(subsidiary.Affiliate, subsidiary.Value(yearEnd));
        }

        foreach (var loan in Lendings)
        {
            exposure += Counted(loan.Affiliate, loan.Value(yearEnd));
        }

        return exposure;

        NameExposure Counted(Affiliate affiliate, double value) =>
            counts(affiliate) ? NameExposure.AtStep(value, affiliate.Step(yearEnd, rules)) : default;
    }

    /// <summary>Adds spread risk on the loans, and currency risk on all that is foreign.</summary>
    public MarketCharges AddRisks(MarketCharges charges, int yearEnd, RuleSet rules)
    {
        var spread = charges.Spread;
        var currency = charges.Currency;
        foreach (var subsidiary in Subsidiaries)
        {
            currency += MarketRisk.Currency(subsidiary.Value(yearEnd), subsidiary.Currency, Currency, rules);
        }

        foreach (var loan in Lendings)
        {
            spread += loan.SpreadCharge(yearEnd, rules);
            currency += MarketRisk.Currency(loan.Value(yearEnd), loan.Currency, Currency, rules);
        }

        return charges with
        {
            Spread = spread,
            Currency = currency,
        };
    }

    private void WriteValues(YearEnd yearEnd, FigureRow row)
    {
        row[SubsidiariesMarketValue] = Subsidiaries.Sum(subsidiary => subsidiary.Value(yearEnd));
        row[InternalLoans] = Lendings.Sum(loan => loan.Value(yearEnd));
    }
}
