using Projection.Actuarial.Curves;
using Projection.Actuarial.Plan;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>The currency of each entity, and its rate against the model's.</summary>
internal sealed class EntityCurrencies
{
    private readonly Settings settings;
    private readonly Dictionary<string, (string Code, double OpeningRate)> byEntity = [];

    public EntityCurrencies(
        Settings settings,
        NodeTree tree,
        Inheritance inheritance,
        StatedAssumptions stated,
        FaultList faults
    )
    {
        this.settings = settings;
        foreach (var entity in tree.Entities)
        {
            var named = inheritance.Text(entity, Input.Currency);
            var code = named?.Statement.Text!.ToUpperInvariant() ?? settings.Currency;
            var rate = 1.0;
            if (!Currencies.Codes.Contains(code))
            {
                faults.Error(
                    named!.Where,
                    $"The currency of {entity.Path} is '{code}'",
                    "Use an ISO 4217 code such as EUR"
                );
                code = settings.Currency;
                rate = double.NaN;
            }
            else if (code != settings.Currency)
            {
                var rates = stated
                    .Above(entity, "exchange_rate")
                    .Select(statement => statement.Series)
                    .Aggregate(Basis.None, Stated.Overlay);
                var missing = Enumerable
                    .Range(0, settings.Horizon + 1)
                    .FirstOrDefault(year => double.IsNaN(Basis.At(rates, year)), -1);
                if (missing >= 0 && !stated.WasRefused(entity, Input.ExchangeRate))
                {
                    faults.Error(
                        named!.Where,
                        $"{entity.Path} is in {code}, and has no exchange_rate for {settings.Calendar.YearOfPlan(missing)}",
                        $"State the {settings.Currency} that one {code} is worth"
                    );
                }

                rate = rates[0];
            }

            byEntity[entity.Path] = (code, rate);
        }
    }

    public string CurrencyOf(string entity) => byEntity[entity].Code;

    /// <summary>NaN after a fault.</summary>
    public double OpeningRate(string entity) => byEntity[entity].OpeningRate;

    /// <summary>Units of the model's currency for one of the entity's, at each year end.</summary>
    public double[] Rates(ResolvedNode entity) =>
        [
            .. Enumerable
                .Range(0, settings.Horizon + 1)
                .Select(year =>
                    CurrencyOf(entity.Node.Path) == settings.Currency
                        ? 1
                        : entity.Basis.At(year)[Input.ExchangeRate, year]
                ),
        ];
}
