using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Market;

/// <summary>The market risk module, Articles 164 to 188.</summary>
internal static class MarketRisk
{
    public static double Aggregate(in MarketCharges charges, RuleSet rules) =>
        Aggregate(charges, charges.Direction, rules);

    public static double Aggregate(in MarketCharges charges, InterestDirection direction, RuleSet rules) =>
        Matrix(direction, rules)
            .Aggregate(
                charges.Interest,
                charges.Equity,
                charges.Property,
                charges.Spread,
                charges.Concentration,
                charges.Currency
            );

    /// <summary>In the order interest, equity, property, spread, concentration, currency.</summary>
    public static CorrelationMatrix Matrix(InterestDirection direction, RuleSet rules) =>
        direction == InterestDirection.Up ? rules.Block<Parameters>().Up : rules.Block<Parameters>().Down;

    public static double Property(double value, RuleSet rules) => rules.Block<Parameters>().PropertyShock * value;

    /// <summary>The worse of a rise and a fall on assets less liabilities in a currency.</summary>
    public static double Currency(double netPosition, string currency, string reportingCurrency, RuleSet rules) =>
        Math.Abs(netPosition) * rules.Block<CurrencyShocks>().Between(currency, reportingCurrency);

    /// <summary>Every sub-module from stated exposures.</summary>
    /// <param name="exposures">The investments, with cash and mortgages, which count for currency risk.</param>
    /// <param name="reportingCurrency">The currency of all amounts.</param>
    /// <param name="symmetricAdjustment">Of the equity shock.</param>
    /// <param name="rules">The rule set.</param>
    /// <param name="interestLosses">For each currency, the loss on assets and liabilities together.</param>
    /// <param name="liabilities">The liabilities, net of recoverables, by foreign currency.</param>
    public static MarketCharges Charges(
        IEnumerable<MarketExposure> exposures,
        string reportingCurrency,
        double symmetricAdjustment,
        RuleSet rules,
        IEnumerable<InterestLoss>? interestLosses = null,
        IEnumerable<KeyValuePair<string, double>>? liabilities = null
    )
    {
        var index = new ExposureIndex(reportingCurrency);
        var traits = exposures
            .Select(exposure =>
                exposure.Validate().FirstOrDefault().Cause is { } cause
                    ? throw new ArgumentException(cause + ".", nameof(exposures))
                    : index.Add(exposure)
            )
            .ToList();
        var owed = (liabilities ?? []).Select(entry => (Currency: index.Currency(entry.Key), entry.Value)).ToList();

        var tally = new MarketTally(index);
        tally.Start(rules);
        traits.ForEach(line => tally.Add(line, line.Exposure.Rating, line.Exposure.Value, line.Exposure.Duration ?? 0));
        owed.ForEach(entry => tally.AddLiability(entry.Currency, entry.Value));
        var interest = (interestLosses ?? []).Aggregate(default(InterestLoss), (sum, loss) => sum + loss.Floored);
        return tally.Charges(interest, symmetricAdjustment);
    }

    private sealed record Parameters(CorrelationMatrix Up, CorrelationMatrix Down, double PropertyShock)
        : IRuleBlock<Parameters>
    {
        public static Parameters Read(RuleSet rules) =>
            new(
                rules["market.correlation_up"].Matrix(),
                rules["market.correlation_down"].Matrix(),
                rules["property.shock"].Number
            );
    }
}
