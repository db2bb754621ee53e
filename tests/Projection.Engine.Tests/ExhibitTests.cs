using Projection.Actuarial.Plan;
using Projection.Engine.Exhibits;
using Projection.Modeling.Models;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

public class ExhibitTests
{
    private static readonly Func<EntityCase, Exhibit?>[] Summed =
    [
        StatutoryExhibits.TechnicalAccount,
        StatutoryExhibits.NonTechnicalAccount,
        StatutoryExhibits.BalanceSheet,
        StatutoryExhibits.Provisions,
        StatutoryExhibits.CashFlow,
        StatutoryExhibits.Financial,
        EconomicExhibits.BalanceSheet,
        EconomicExhibits.Provisions,
        EconomicExhibits.Investments,
        EconomicExhibits.Bridge,
        EconomicExhibits.Tiers,
        EconomicExhibits.Movement,
        EconomicExhibits.Alignment,
        CapitalExhibits.Requirement,
    ];

    [Fact]
    public void The_items_of_every_exhibit_add_up_to_its_subtotals_and_totals()
    {
        var cases = Enumerable
            .Range(0, 40)
            .SelectMany(seed => EntityCase.All(PlainRun.Of(GeneratedModel.Of(seed, withLoans: seed % 8 == 7))));
        foreach (var exhibit in cases.SelectMany(c => Summed.Select(of => of(c))).OfType<Exhibit>())
        {
            for (var year = exhibit.FirstYear; year < exhibit.Lines[^1].Values.Length; year++)
            {
                var sum = 0.0;
                foreach (var line in exhibit.Lines.Where(line => line.Indent == 0 && line.Kind != LineKind.Aside))
                {
                    sum = line.Kind switch
                    {
                        LineKind.Heading => 0,
                        LineKind.Item => sum + line.Values[year],
                        _ => sum,
                    };
                    Assert.True(
                        line.Kind is LineKind.Heading or LineKind.Item || Math.Abs(sum - line.Values[year]) < 1e-7,
                        $"{exhibit.Title}, {line.Label}, year {year}: the items add to {sum}"
                    );
                }
            }
        }
    }

    [Fact]
    public void A_figure_is_marked_as_entered_only_in_the_years_in_which_it_is()
    {
        var c = EntityCase.All(
            PlainRun.Of(Small().State(Entity, ("scr_spread", Statement.From(2027, 40)), ("share_capital", 100)))
        )[0];

        Assert.Equal([false, false, true, false], c.Plus(Figure.ScrSpread).Entered);
        Assert.Equal([false, true, true, true], c.Plus(Figure.WrittenPremium).Entered);
        Assert.DoesNotContain(true, c.Plus(Figure.ScrEquity).Entered.Concat(c.Plus(Figure.ShareCapital).Entered));
    }

    [Fact]
    public void A_module_that_is_entered_whole_shows_no_parts()
    {
        var lines = CapitalExhibits
            .Requirement(
                EntityCase.All(PlainRun.Of(Small().State(Entity, ("scr_non_life", Statement.From(2026, 300)))))[0]
            )
            .Lines;
        var part = lines.Single(line => line.Label == "Premium and reserve");

        Assert.Equal([true, false, true, true], part.Values.Select(double.IsFinite));
    }

    [Fact]
    public void A_pattern_at_constant_prices_drops_the_inflation_that_it_holds()
    {
        // Half is paid a year later. It holds 25% inflation, so it is 0.4 at the first year's prices, and 0.6 if
        // inflation is 50%.
        var basis = Basis
            .Empty.With(Input.Pattern, 0.5, 0.5)
            .With(Input.PricedInflation, 0.25)
            .With(Input.Inflation, 0.5);

        Assert.Equal(0.5 / 0.9, PaymentPattern.AtConstantPrices(basis)[0], 1e-15);
        Assert.Equal(0.5 / 1.1, PaymentPattern.AsPaid(basis)[0], 1e-15);
    }
}
