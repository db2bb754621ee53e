using Projection.Actuarial.Plan;
using Projection.Actuarial.Valuation;
using Projection.Engine.Decisions;
using Projection.Engine.Tests.Investing;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests.Deciding;

public sealed class DayOneTests
{
    private static readonly InstantMove Still = new("EUR");

    private static Model Untaxed => Small().State(Entity, ("tax_rate", 0));

    /// <summary>400 of claims are paid half a year on.</summary>
    private static Model Reserved => Untaxed.Fund(400).State(Motor, ("opening_reserves", Closed(400)));

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(4)]
    public void No_move_leaves_every_opening_figure_as_it_is(int seed)
    {
        var dayOne = Open(seed == 0 ? GeneratedEverything.Of(seed) : GeneratedGroup.Of(seed));

        foreach (var (before, after) in dayOne.Before().Zip(dayOne.After(Still)))
        {
            Assert.All(
                (Figure[])
                    [EligibleOwnFunds, Figure.Scr, Figure.Mcr, Figure.RiskMargin, ExcessOfAssets, LacDeferredTaxes],
                figure => Near.Equal(before.Figures[figure, 0], after.Figures[figure, 0], $"{before.Path} {figure}")
            );
        }
    }

    [Fact]
    public void Rates_reprice_bonds_and_provisions()
    {
        var model = Holding(Reserved, "government_bond", 200, ("coupon", 0), ("maturity", 5), ("nominal", 200));
        var after = After(model, Still with { Rates = 0.01 });

        Near.Equal(200 / Math.Pow(1.01, 5), after[GovernmentBonds, 0], relative: 1e-9);
        Near.Equal(400 / Math.Sqrt(1.01), after[ClaimsBestEstimate, 0]);
    }

    [Theory]
    [InlineData("corporate_bond", 0.02)]
    [InlineData("government_bond", 0.01)]
    public void Each_spread_reprices_its_own_bonds(string kind, double spread)
    {
        var model = Holding(Untaxed, kind, 200, ("coupon", 0), ("maturity", 5), ("nominal", 200), ("rating", "A"));

        Near.Equal(
            200 / Math.Pow(1 + spread, 5) - 200,
            Change(model, Still with { CorporateSpreads = 0.02, GovernmentSpreads = 0.01 }),
            relative: 1e-9
        );
    }

    [Theory]
    [InlineData(-0.1, 0.39 - 0.054)]
    [InlineData(-0.25, 0.39 - 0.1)]
    public void Equities_move_own_funds_and_the_symmetric_adjustment(double fall, double shock)
    {
        // The index opens 8% above its average, so a fall of 10% gives (1.08 × 0.9 − 1.08) / 2.
        var model = Holding(Untaxed, "equity_type1", 200);
        var move = Still with { Equities = fall };

        Near.Equal(200 * fall, Change(model, move));
        Near.Equal(200 * (1 + fall) * shock, After(model, move)[ScrEquity, 0], relative: 1e-9);
    }

    [Fact]
    public void A_fall_in_property_releases_the_deferred_tax_on_its_gain()
    {
        var model = Small()
            .Fund(-100)
            .Row(
                TableKinds.Holdings,
                ("name", "office"),
                ("class", "property"),
                ("book_value", 100),
                ("market_value", 400)
            );
        var move = Still with { Property = -0.25 };

        Near.Equal(-100 * 0.75, Change(model, move));
        Near.Equal(300 * 0.25, After(model, move)[ScrProperty, 0]);
    }

    [Fact]
    public void One_currency_can_move_alone()
    {
        var model = Holding(
            Holding(Untaxed, "equity_type1", 200, ("currency", "USD")),
            "property",
            100,
            ("currency", "CHF")
        );
        var dollar = Still with { NamedCurrencies = Still.NamedCurrencies.Add("USD", -0.1) };

        Near.Equal(-20, Change(model, dollar));
        Near.Equal(0.25 * (180 + 100), After(model, dollar)[ScrCurrency, 0]);
        Near.Equal(-30, Change(model, Still with { ForeignCurrencies = -0.1 }));
    }

    [Fact]
    public void Hedges_gain_what_the_investments_that_they_cover_lose()
    {
        var dollars = Investor
            .At(0)
            .Buy("equity_type1", 400, ("currency", "USD"))
            .Hedge("currency_forward", 300, 0, ("currency", "USD"), ("maturity", 2));
        var swapped = Investor
            .At(0.03)
            .Buy("government_bond", 1000, ("coupon", 0.03), ("maturity", 5))
            .Hedge("interest_rate_swap", -1000, 0, ("maturity", 5));

        Near.Equal(-0.2 * (400 - 300), Change(dollars, Still with { ForeignCurrencies = -0.2 }), absolute: 1e-8);
        Near.Equal(0, Change(swapped, Still with { Rates = 0.02 }), absolute: 1e-8);
    }

    [Fact]
    public void Floating_debt_keeps_its_value_when_rates_move() =>
        Near.Equal(
            0,
            Change(
                Investor.At(0.03).Buy("government_bond", 1000, ("margin", 0), ("maturity", 5)),
                Still with
                {
                    Rates = 0.02,
                }
            ),
            absolute: 1e-8
        );

    [Fact]
    public void A_segment_in_a_foreign_currency_moves_with_the_assets_that_match_it()
    {
        var model = Holding(Reserved, "equity_type1", 300, ("currency", "USD"))
            .Row(TableKinds.SegmentCurrencies, ("node", Motor), ("currency", "USD"), ("share", 0.5));

        var after = After(model, Still with { ForeignCurrencies = -0.1 });

        Near.Equal(200 + 180, after[ClaimsBestEstimate, 0]);
        Near.Equal(0.25 * (270 - 180), after[ScrCurrency, 0], absolute: 1e-9);
    }

    [Fact]
    public void A_downgrade_gives_the_charges_of_the_lower_ratings()
    {
        static Model Rated(string bond, string reinsurer) =>
            Holding(Untaxed, "corporate_bond", 200, ("duration", 4), ("rating", bond))
                .Treaty("share", [Motor], ("type", "quota_share"), ("share", 0.5), ("reinsurer_rating", reinsurer));

        // Article 176: 2.5% a year for BBB.
        Near.Equal(200 * 4 * 0.025, After(Rated("A", "A"), Still with { Downgrade = 1 })[ScrSpread, 0]);
        Near.Equal(
            Rated("A", "BBB").Project()[ScrDefault, 0],
            After(Rated("A", "A"), Still with { ReinsurerDowngrade = 1 })[ScrDefault, 0]
        );
    }

    [Fact]
    public void Higher_reserves_give_the_position_of_an_insurer_that_owed_them()
    {
        var owing = Reserved
            .State(Motor, ("opening_reserves", Closed(440)))
            .State(Entity, ("opening_equity", 960))
            .Project();
        var after = After(Reserved, Still with { Reserves = 0.1 });

        Near.Equal(440, after[ClaimsBestEstimate, 0]);
        Near.Equal(owing[EligibleOwnFunds, 0], after[EligibleOwnFunds, 0]);
        Near.Equal(owing[Figure.Scr, 0], after[Figure.Scr, 0]);
    }

    [Fact]
    public void A_catastrophe_costs_its_charge_less_the_tax_that_is_recognised()
    {
        var model = Small().State(Entity, ("scr_non_life_catastrophe", 120), ("deferred_tax_recognition", 1));

        Near.Equal(-60 * 0.75, Change(model, Still with { Catastrophe = 0.5 }, ExcessOfAssets));
    }

    [Fact]
    public void Filed_figures_do_not_cancel_a_move()
    {
        var filed = Reserved.State(Entity, ("filed_best_estimate", 380), ("filed_risk_margin", 30), ("filed_scr", 500));
        var move = Still with { Reserves = 0.1 };

        Near.Equal(420, After(filed, move)[BestEstimate, 0]);
        Near.Equal(Change(Reserved, move), Change(filed, move));
        Near.Equal(Change(Reserved, move, Figure.Scr), Change(filed, move, Figure.Scr));
        Assert.True(After(filed, move)[Figure.Scr, 0] > 501);
    }

    [Fact]
    public void An_owner_and_its_group_bear_a_subsidiary_s_loss_at_the_moved_exchange_rate()
    {
        var model = Blank()
            .Holding("top", equity: 1100, cash: 100)
            .Adopt(Holding(Untaxed, "equity_type1", 200).State(Entity, ("risk_margin", Statement.FromNumber(0))), "sub")
            .State("top", ("rules", "current"))
            .State("sub", ("currency", "GBP"), ("exchange_rate", 1.2))
            .Own("top", "sub", 1, 1000);

        var after = Open(model).After(Still with { Equities = -0.25, ForeignCurrencies = -0.1 });

        Near.Equal(
            [100 + (950 * 1.08), 100 + (950 * 1.08), 950],
            [.. after.Select(node => node.Figures[ExcessOfAssets, 0])]
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Each_adverse_move_lowers_a_generated_group_s_own_funds(int seed)
    {
        var dayOne = Open(GeneratedGroup.Of(seed));
        InstantMove[] moves =
        [
            Still with
            {
                CorporateSpreads = 0.01,
            },
            Still with
            {
                Equities = -0.3,
            },
            Still with
            {
                Reserves = 0.1,
            },
            Still with
            {
                Catastrophe = 1,
            },
        ];

        Assert.All(moves, move =>
            Assert.True(
                dayOne.After(move)[0].Figures[ExcessOfAssets, 0] < dayOne.Before()[0].Figures[ExcessOfAssets, 0]
            )
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_currency_moves_the_catastrophe_charges_of_a_group_as_another_opening_rate_would(int seed)
    {
        var group = GeneratedGroup.Of(seed);
        var inSterling = group.Nodes.First(node => node is { Kind: NodeKind.Segment, Entity: "b" }).Path;
        var model = group.Row(
            TableKinds.Exposures,
            ("node", inSterling),
            ("peril", "windstorm"),
            ("country", "DE"),
            ("weight", 1),
            ("amount", 1e6)
        );
        var restated = model.State("b", ("exchange_rate", Statement.From(2025, 1.08, 1.1, 1.25)));

        var after = Open(model).After(Still with { NamedCurrencies = Still.NamedCurrencies.Add("GBP", -0.1) });

        Assert.True(
            after[0].Figures[ScrNonLifeCatastrophe, 0] < Open(model).Before()[0].Figures[ScrNonLifeCatastrophe, 0]
        );
        Assert.All(Open(restated).Before().Zip(after), pair =>
            Near.Equal(
                pair.First.Figures[ScrNonLifeCatastrophe, 0],
                pair.Second.Figures[ScrNonLifeCatastrophe, 0],
                pair.First.Path
            )
        );
    }

    private static Model Holding(Model model, string kind, double value, params (string, Datum)[] more) =>
        model
            .Fund(-value)
            .Row(TableKinds.Holdings, [("name", kind), ("class", kind), ("market_value", value), .. more]);

    private static DayOne Open(Model model)
    {
        var compiled = CompiledModel.Compile(model);
        return new(compiled, compiled.Scenarios[0], TestContext.Current.CancellationToken);
    }

    private static Figures After(Model model, InstantMove move) => Open(model).After(move)[0].Figures;

    private static double Change(Model model, InstantMove move, Figure figure = EligibleOwnFunds) =>
        After(model, move)[figure, 0] - model.Project()[figure, 0];
}
