using Projection.Actuarial.Plan;
using Projection.Engine.Rolling;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests.Joints;

/// <summary>
/// What must hold of a group with everything in it. A failure names its seed, and PROJECTION_GENERATED_MODELS sets
/// how many are tried.
/// </summary>
public sealed class JointPropertyTests
{
    private const double Rounding = 1e-7;
    private static readonly string[] Tops = [Entity, "group"];

    private static int Count =>
        int.TryParse(Environment.GetEnvironmentVariable("PROJECTION_GENERATED_MODELS"), out var count) ? count : 16;

    [Fact]
    public void Recoveries_never_exceed_a_cover_s_capacity() =>
        ForEveryModel(
            (model, seed) =>
            {
                const double Capacity = 12;
                var ledgers = GeneratedEverything.Ledgers(model);
                model = model
                    .Row(TableKinds.Exposures, ("node", ledgers[0]), ("peril", "fire"), ("amount", 90))
                    .Row(
                        TableKinds.Exposures,
                        ("node", ledgers[0]),
                        ("peril", "earthquake"),
                        ("country", "IT"),
                        ("weight", 1),
                        ("amount", 9000)
                    )
                    .Row(
                        TableKinds.Exposures,
                        ("node", ledgers[0]),
                        ("peril", "earthquake"),
                        ("country", "DE"),
                        ("weight", 1),
                        ("amount", 70_000)
                    )
                    .State(Entity, ("catastrophe_after_cover", "none"));
                (string, object)[] terms =
                    seed % 2 == 0
                        ? [("type", "stop_loss"), ("stop_loss_unit", "amount"), ("priority", 0), ("limit", Capacity)]
                        :
                        [
                            ("type", "excess_of_loss"),
                            ("claims_share", 0.02),
                            ("event_retention", 1),
                            ("event_limit", 6),
                            ("reinstatements", 1),
                            ("reinstatement_rate", 0),
                        ];
                var covered = model
                    .Treaty(
                        "last",
                        ledgers,
                        [("premium_share", 0), ("reinsurer", "Last Re"), ("reinsurer_rating", "AA"), .. terms]
                    )
                    .Stressed(
                        Change("loss_ratio", Operation.Multiply, 3, 2026, 2026, Entity),
                        Change("named_event_one", Operation.Add, 500, 2026, 2026, ledgers[0]),
                        Change("named_event_two", Operation.Add, 500, 2026, 2026, ledgers[^1])
                    );

                Assert.InRange(
                    covered.Project("co/reinsurance/last", "stress")[TreatyClaims, 1],
                    0.01,
                    Capacity + Rounding
                );
                foreach (var top in Tops)
                {
                    var relief = model
                        .Project(top)
                        .Plan(ScrNonLifeCatastrophe)
                        .Zip(covered.Project(top).Plan(ScrNonLifeCatastrophe), (bare, net) => bare - net);
                    Assert.All(relief, amount => Assert.InRange(amount, -Rounding, Capacity + Rounding));
                }
            }
        );

    [Fact]
    public void A_cover_that_costs_what_it_returns_adds_no_own_funds() =>
        ForEveryModel(
            (model, seed) =>
            {
                // Each year that is in force, this stop loss is paid 5 and pays 5. It covers "b" too, whose basis
                // varies.
                var entity = seed % 2 == 0 ? Entity : "b";
                string[] ledgers =
                [
                    .. model
                        .Nodes.Where(node => node.Entity == entity && node.DrivesOwnLedger)
                        .Select(node => node.Path),
                ];
                var inForce = seed % 3 == 0 ? Years(5, 0) : Years(0, 5, 0);
                var bare = WithoutFrictions(model);
                var covered = bare.TreatyOf(
                    entity,
                    "burnt",
                    ledgers,
                    ("type", "stop_loss"),
                    ("stop_loss_unit", "amount"),
                    ("priority", 0),
                    ("limit", inForce),
                    ("recovery_key", "earned_premium"),
                    ("flat_premium", inForce),
                    ("reinsurer", "Last Re"),
                    ("reinsurer_rating", "AAA")
                );

                NeverAbove(bare.Project("group"), covered.Project("group"), OwnFunds);
            }
        );

    [Fact]
    public void A_treaty_of_share_zero_equals_none() =>
        ForEveryModel(
            (model, _) =>
            {
                var with = model
                    .TreatyOf("b", "nil", [], ("type", "quota_share"), ("share", 0), ("commission_rate", 0.3))
                    .Treaty(
                        "nil",
                        GeneratedEverything.Ledgers(model),
                        ("type", "quota_share"),
                        ("share", 0.5),
                        ("placed_share", 0)
                    );

                foreach (var top in Tops.Append("b"))
                {
                    Equal(
                        model.Project(top, "managed"),
                        with.Project(top, "managed"),
                        0,
                        [OwnFunds, Scr, Mcr, RiskMargin, CededProvisions, Recoverables, NetResult]
                    );
                }
            }
        );

    [Fact]
    public void Knowing_of_a_change_earlier_alters_nothing_once_it_has_happened() =>
        ForEveryModel(
            (model, seed) =>
            {
                var year = 2026 + (seed % 2);
                Change[] changes =
                [
                    Change("loss_ratio", Operation.Add, 0.2, year),
                    Change("price_action", Operation.Set, 0.1, year, year),
                    // Inflation that is known a year ahead moves the reserves booked in between, so it starts at once.
                    Change("inflation", Operation.Add, 0.03, 2026),
                    Change("run_off_gain", Operation.Add, -0.1, year, year),
                    Change("share", Operation.Multiply, 2, year, null, GeneratedEverything.Inside),
                    Change("mortality_factor", Operation.Multiply, 1.2, year),
                    Change("exchange_rate", Operation.Multiply, 0.9, year, null, "b"),
                ];
                model = WithoutDividends(model)
                    .State(Entity, ("catastrophe_after_cover", "none"))
                    .State("b", ("catastrophe_after_cover", "none"))
                    .Scenario("late", "central", changes)
                    .Scenario("early", "central", [.. changes.Select(change => change.KnownAtOnce())]);

                foreach (var top in Tops)
                {
                    // The statutory reserves of loans follow what is known, so tax and own funds may differ in between.
                    Equal(
                        model.Project(top, "late"),
                        model.Project(top, "early"),
                        year - 2025,
                        [BestEstimate, Recoverables, PremiumVolume, ReserveVolume, ScrNonLife, ScrLife, ScrHealth]
                    );
                }
            }
        );

    [Fact]
    public void A_filed_figure_does_not_shrink_a_stress() =>
        ForEveryModel(
            (model, _) =>
            {
                model = WithoutDividends(model)
                    .Unstate(
                        Entity,
                        "filed_best_estimate",
                        "filed_recoverables",
                        "filed_risk_margin",
                        "filed_scr",
                        "filed_gaps"
                    )
                    .Stressed(
                        Change("run_off_gain", Operation.Add, -0.3, 2026, 2026).KnownAtOnce(),
                        Change("loss_ratio", Operation.Add, 0.2).KnownAtOnce()
                    );
                foreach (
                    var (filed, figure) in EntityRoll.Filings.Select(filing =>
                        (Names.SnakeCase(filing.Filed), filing.Total)
                    )
                )
                {
                    double[] Stress(Model of)
                    {
                        var central = of.Project();
                        var stressed = of.Project(Entity, "stress");
                        return
                        [
                            .. Enumerable
                                .Range(0, central.Years)
                                .Select(year => stressed[figure, year] - central[figure, year]),
                        ];
                    }

                    Near.Equal(
                        Stress(model),
                        Stress(model.State(Entity, (filed, 1.1 * model.Project()[figure, 0]))),
                        filed,
                        absolute: Rounding
                    );
                }
            }
        );

    [Fact]
    public void Dealings_between_entities_leave_the_consolidated_SCR_and_own_funds() =>
        ForEveryModel(
            (model, _) =>
            {
                var apart = WithoutFrictions(model).State(GeneratedEverything.Inside, ("share", 0));
                var dealing = apart
                    .State(GeneratedEverything.Inside, ("share", Years(0.3, 0.6)))
                    .State(Entity, ("dividend_declared", 40), ("dividend_floor", 0))
                    .State("re", ("capital_injection", Years(25)))
                    .Row(
                        TableKinds.Debts,
                        ("entity", "re"),
                        ("name", "from top"),
                        ("amount", 30),
                        ("tier", 2),
                        ("coupon", 0.05),
                        ("issue_date", "2026-06-30"),
                        ("lender", "top")
                    );

                Equal(apart.Project("group"), dealing.Project("group"), 0, [OwnFunds, ConsolidatedScrBeforeMinimum]);
            }
        );

    [Fact]
    public void More_claims_never_raise_own_funds_before_dividends_and_new_capital() =>
        ForEveryModel(
            (model, seed) =>
            {
                var more =
                    seed % 2 == 0
                        ? Change("loss_ratio", Operation.Add, 0.15, 2026)
                        : Change("run_off_gain", Operation.Add, -0.2, 2026, 2026);
                model = WithoutDividends(model).Stressed(seed % 3 == 0 ? more.KnownAtOnce() : more);

                NeverAbove(model.Project("group"), model.Project("group", "stress"), OwnFunds);
            }
        );

    private static Model WithoutDividends(Model model) => Everywhere(model, ("payout_rate", 0));

    /// <summary>
    /// No interest, tax, risk margin, filed figure or trade: each entity has one deep account at the same bank.
    /// </summary>
    private static Model WithoutFrictions(Model model)
    {
        const double Depth = 5000;
        string[] frictions =
        [
            "filed_best_estimate",
            "filed_recoverables",
            "filed_risk_margin",
            "filed_scr",
            "filed_scr_market",
            "filed_scr_non_life",
            "filed_scr_operational",
            "payables_rate",
            "investment_yield",
            "equity_growth",
            "dividend_yield",
        ];
        var accounts = model
            .Rows(TableKinds.Holdings)
            .Select(row =>
                (Entity: row.Text("entity")!, Book: row.Number("book_value") ?? row.Number("market_value")!.Value)
            )
            .Concat(
                model
                    .Rows(TableKinds.Derivatives)
                    .Select(row => (Entity: row.Text("entity")!, Book: row.Number("market_value")!.Value))
            )
            .GroupBy(held => held.Entity, held => held.Book)
            .ToList();
        model = Everywhere(
                model,
                ("payout_rate", 0),
                ("tax_rate", 0),
                ("employee_sharing_rate", 0),
                ("risk_margin", 0),
                ("risk_free_rate", 0)
            )
            .With(TableKinds.Derivatives, [])
            .With(TableKinds.FundHoldings, [])
            .With(TableKinds.Holdings, []);
        foreach (var held in accounts)
        {
            var equity = model.Statements[new(held.Key, "opening_equity")].Value!.Value;
            model = model
                .Unstate(held.Key, frictions)
                .State(held.Key, ("opening_equity", equity + Depth))
                .Row(
                    TableKinds.Holdings,
                    ("entity", held.Key),
                    ("name", "bank"),
                    ("class", "cash"),
                    ("issuer", "Bank"),
                    ("rating", "AA"),
                    ("market_value", held.Sum() + Depth)
                );
        }

        return model;
    }

    private static Model Everywhere(Model model, params (string, object)[] statements) =>
        model
            .Nodes.Where(node => node.Kind == NodeKind.Entity)
            .Aggregate(model, (so, entity) => so.State(entity.Path, statements));

    private static void Equal(Figures expected, Figures found, int firstYear, Figure[] figures)
    {
        foreach (var figure in figures)
        {
            foreach (
                var year in Enumerable
                    .Range(firstYear, expected.Years - firstYear)
                    .Where(year => !double.IsNaN(expected[figure, year]))
            )
            {
                Near.Equal(
                    expected[figure, year],
                    found[figure, year],
                    $"{figure} in year {year}",
                    relative: 1e-9,
                    absolute: Rounding
                );
            }
        }
    }

    private static void NeverAbove(Figures ceiling, Figures found, Figure figure) =>
        Assert.All(Enumerable.Range(0, ceiling.Years), year =>
            Assert.True(
                found[figure, year] <= ceiling[figure, year] + Rounding,
                $"{figure} in year {year}: {found[figure, year]} against {ceiling[figure, year]}"
            )
        );

    private static void ForEveryModel(Action<Model, int> check)
    {
        var failures = Enumerable
            .Range(0, Count)
            .Select(seed => (Seed: seed, Failure: Record.Exception(() => check(Plain(seed), seed))))
            .Where(tried => tried.Failure is not null)
            .ToList();
        Assert.True(
            failures.Count == 0,
            string.Join(
                '\n',
                failures.Select(tried => $"Seed {tried.Seed}: {tried.Failure!.Message.ReplaceLineEndings(" ")}")
            )
        );
    }

    /// <summary>Only the scenario with rules is kept, which makes each projection quicker.</summary>
    private static Model Plain(int seed) => EditSteps.WithOnly(GeneratedEverything.Of(seed), "managed");
}
