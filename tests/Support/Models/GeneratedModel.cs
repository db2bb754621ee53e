using Projection.Actuarial.Business.Loans;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Modeling.Samples;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Tests.Support;

/// <summary>
/// A valid model drawn from a seed, which uses most of what a model can state. Its opening sheet balances by its own
/// sums.
/// </summary>
internal sealed class GeneratedModel
{
    private static readonly string[] Lines =
    [
        "motor_liability",
        "other_motor",
        "fire_property",
        "general_liability",
        "income_protection",
        "medical_expense",
        "legal_expenses",
    ];

    private readonly Random random;
    private readonly bool quiet;
    private readonly bool withLoans;
    private readonly List<string> segments = [];
    private Model model;
    private double liabilities;
    private double assets;

    private GeneratedModel(int seed, bool quiet, bool withLoans)
    {
        random = new(seed);
        this.quiet = quiet;
        this.withLoans = withLoans;
        model = Blank(random.Next(1, 7))
            .Node(Entity, NodeKind.Entity)
            .State(Modeling.Models.Node.Root, ("inflation", Path(0, 0.04)));
        Tree(Entity, 0);
        if (withLoans)
        {
            Loans(seed);
        }

        Treaties();
        Company();
        for (var i = 0; i < 3; i++)
        {
            model = model.Scenario(
                $"stress_{i}",
                i > 0 && Chance() ? $"stress_{i - 1}" : "central",
                [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => withLoans && Chance() ? LoanShock() : Shock())]
            );
        }
    }

    /// <param name="seed">The same seed gives the same model.</param>
    /// <param name="quiet">Leaves out what makes experience depart from the outlook in the central scenario.</param>
    /// <param name="withLoans">Adds a segment of loans, which makes the entity a composite.</param>
    public static Model Of(int seed, bool quiet = false, bool withLoans = false)
    {
        var model = new GeneratedModel(seed, quiet, withLoans).model;
        model = HasTreaties(seed) ? model.WithTreaties(seed) : model;
        model = seed % 5 is 1 or 3 ? model.WithInvestments(seed) : model;
        model = seed % 3 == 1 ? WithFutureProfits(model, seed) : model;
        return seed % 7 is 2 or 5 ? model.WithJoints(seed) : model;
    }

    /// <summary>Whether the model has accepted business and treaties that see claims one by one.</summary>
    public static bool HasTreaties(int seed) => seed % 4 == 3;

    /// <summary>Draws from a stream of its own, so that the rest of the model stays as it is.</summary>
    private static Model WithFutureProfits(Model model, int seed)
    {
        var own = new Random(seed ^ 207);
        var years = own.Next(1, Math.Min(5, model.Settings.Horizon) + 1);
        return model.State(Entity, ("future_profit_years", years), ("future_profit_haircut", 0.05 * own.Next(0, 5)));
    }

    private bool Chance(double probability = 0.5) => random.NextDouble() < probability;

    private double Between(double low, double high) => Math.Round(low + ((high - low) * random.NextDouble()), 4);

    private T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private Statement Path(double low, double high) =>
        Chance()
            ? Statement.FromNumber(Between(low, high))
            : Years([.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => Between(low, high))]);

    private Statement Shares()
    {
        double[] weights = [.. Enumerable.Range(0, random.Next(1, 9)).Select(_ => Between(0.05, 1))];
        return Ages([.. weights.Select(weight => weight / weights.Sum())]);
    }

    private double Owe(double low, double high)
    {
        var amount = Between(low, high);
        liabilities += amount;
        return amount;
    }

    private double Own(double low, double high)
    {
        var amount = Between(low, high);
        assets += amount;
        return amount;
    }

    private void Maybe(string node, string assumption, Func<object> value, double probability = 0.4) =>
        model = Chance(probability) ? model.State(node, (assumption, value())) : model;

    private void Tree(string parent, int depth)
    {
        Maybe(parent, "admin_rate", () => Path(0.02, 0.1), 0.7);
        Maybe(parent, "handling_rate", () => Path(0.02, 0.1), 0.7);
        Maybe(parent, "run_off_gain", () => Path(-0.03, 0.04));
        if (depth == 0)
        {
            Maybe(parent, "other_technical_charges", () =>
                Statement.FromNumber(Between(0, 20)) with
                {
                    Key = Any(null, "earned_premium", "claims", "provisions"),
                }
            );
        }

        for (var i = random.Next(1, 4); i > 0; i--)
        {
            var path = $"{parent}/n{i}";
            var isLevel = depth < 2 && Chance(0.4);
            model = model.Node(path, isLevel ? NodeKind.Level : NodeKind.Segment);
            if (isLevel)
            {
                Tree(path, depth + 1);
            }
            else
            {
                Premiums(path);
                Claims(path);
                Provisions(path);
            }
        }
    }

    private void Premiums(string path)
    {
        segments.Add(path);
        model = model.State(
            path,
            ("line_of_business", Any(Lines)),
            ("region", Any("western_europe", "southern_europe")),
            ("opening_upr", Owe(0, 150)),
            ("acquisition_rate", Path(0.05, 0.2))
        );
        model = Chance(0.7)
            ? model.State(
                path,
                ("opening_policies", Between(800, 1200)),
                ("opening_new_business", Between(50, 300)),
                ("opening_average_premium", 0.4),
                ("lapse", Path(0.05, 0.2)),
                ("new_business_growth", Path(-0.1, 0.2)),
                ("tariff_change", Path(0, 0.04)),
                ("acquisition_base", Any("written", "new_business"))
            )
            : model.State(
                path,
                ("opening_written_premium", 400),
                ("written_premium", Chance(0.2) ? Years(380, 0) : Years(410, Between(380, 450))),
                ("annuity_growth", 0.01)
            );
        Maybe(path, "upr_rate", () => Path(0.2, 0.5));
        Maybe(path, "bound_share", () => Between(0, 0.7));
        Maybe(path, "notice_months", () => 2);
        Maybe(path, "profit_sharing_rate", () => Between(0, 0.3), 0.2);
        Maybe(path, "admin_expense", () => Years(20, 21), 0.15);
    }

    private void Claims(string path)
    {
        model = model.State(
            path,
            ("loss_ratio", Path(0.4, 0.8)),
            ("pattern", Shares()),
            ("opening_reserves", Closed([.. Enumerable.Range(0, random.Next(1, 7)).Select(_ => Owe(20, 120))]))
        );
        Maybe(path, "large_loss_ratio", () => Path(0, 0.1));
        Maybe(path, "large_pattern", Shares);
        Maybe(path, "past_pattern", Shares, 0.2);
        Maybe(path, "priced_inflation", () => 0.01, 0.3);
        Maybe(path, "reserve_basis", () => "constant_money", 0.3);
        Maybe(path, "index_base", () => "opening", 0.3);
        Maybe(path, "opening_handling_reserve", () => Owe(0, 15));
        Maybe(path, "opening_ceded_provisions", () => Own(0, 15));
        Maybe(path, "handling_expense", () => Years(15, 16), 0.15);
        Maybe(path, "outstanding_claims", () => Years(Between(200, 300)), 0.1);
        Maybe(path, "claim_payments", () => Years(Between(200, 300)), 0.1);
        Maybe(path, "loss_ratio_gap", () => Between(0, 0.1), quiet ? 0 : 0.2);
    }

    private void Provisions(string path)
    {
        if (Chance(0.3))
        {
            model = model.State(
                path,
                ("opening_annuity_reserve", Owe(30, 60)),
                ("opening_annuity_payments", 3),
                ("annuity_expense_rate", Between(0, 0.03))
            );
        }

        if (Chance(0.2))
        {
            model = model.State(
                path,
                ("opening_equalisation_reserve", Closed(Owe(0, 5), Owe(0, 5))),
                ("equalisation_rate", 0.75),
                ("equalisation_ceiling", 0.2)
            );
        }

        if (Chance(0.15))
        {
            model = model.State(
                path,
                ("opening_construction_reserve", Owe(100, 200)),
                ("construction_premiums", Closed(60, 50, 50)),
                ("construction_claims", Closed(0, 2, 9))
            );
        }

        Maybe(path, "opening_urr", () => Owe(0, 5));
        Maybe(path, "urr_rate", () => 0.03);
        Maybe(path, "opening_other_provisions", () => Owe(0, 5));
        Maybe(path, "other_provisions", () => Years(4, 5), 0.2);
        Maybe(path, "opening_deferred_acquisition_costs", () => Own(0, 15));
        Maybe(path, "deferred_acquisition_costs", () => Years(10, 11), 0.2);
        if (Chance())
        {
            model = model.Row(
                TableKinds.Exposures,
                ("node", path),
                ("peril", Any("windstorm", "flood")),
                ("country", "FR"),
                ("weight", 1),
                ("amount", Between(1e4, 1e5))
            );
        }
    }

    private void Loans(int seed)
    {
        var policies = SampleBook
            .Policies(12, seed)
            .Select(
                (policy, i) =>
                    policy with
                    {
                        Count = 1000,
                        Loan = policy.Loan with
                        {
                            Capital = policy.Loan.Capital / 1e5,
                            ResidualValue = 0,
                            TermMonths = (short)(12 * ((policy.ElapsedMonths / 12) + 2 + (i % 5))),
                        },
                        ElapsedMonths = i == 0 ? (short)0 : policy.ElapsedMonths,
                        DisabledMonths = i == 1 && policy.Has(PolicyTraits.DisabilityCover) ? (short)5 : null,
                    }
            );
        model = SampleLoans
            .WithBook(model, Credit, [.. policies])
            .State(
                Credit,
                ("surplus_retention", Path(1, 2)),
                ("ceded_quota", Path(0, 0.5)),
                ("opening_death_ibnr", Owe(1, 3)),
                ("opening_disability_reserve", Owe(20, 90)),
                ("opening_ceded_provisions", Own(0, 10))
            );
        Maybe(Credit, "new_loans", () => Path(0, 3000), 0.7);
        Maybe(Credit, "profit_sharing_rate", () => 0.5);
        Maybe(Credit, "reserve_handling", () => "annual_charge");
    }

    private Change LoanShock()
    {
        var from = random.Next(2026, 2029);
        var change = Change(
            Any("mortality_factor", "incidence_factor", "lapse_factor", "tariff_factor", "new_loans", "ceded_quota"),
            Operation.Multiply,
            Between(0.5, 1.8),
            from,
            Chance() ? from : null
        );
        return Chance(0.25) ? change with { KnownFrom = new(from - 1, 12, 31) } : change;
    }

    private void Treaties()
    {
        model = model.State(Entity, ("basis", Chance(0.7) ? "accident_year" : "accounting_year"));
        for (var i = random.Next(0, 4); i > 0; i--)
        {
            (string, object)[] terms = random.Next(3) switch
            {
                0 => [("type", "quota_share"), ("share", Path(0.1, 0.4)), ("commission_rate", 0.25)],
                1 =>
                [
                    ("type", "excess_of_loss"),
                    ("premium_share", 0.05),
                    ("claims_share", Path(0.02, 0.05)),
                    ("event_retention", 10),
                    ("event_limit", 60),
                    ("reinstatements", 1),
                ],
                _ => [("type", "stop_loss"), ("premium_share", 0.02), ("priority", Between(0.55, 0.9)), ("limit", 0.3)],
            };
            model = model.Treaty(
                $"t{i}",
                [.. segments.Where(_ => Chance(0.6))],
                [
                    .. terms,
                    ("recovery_key", Any("claims", "claims", "written_premium", "earned_premium")),
                    ("reinsurer", $"re {i}"),
                    ("reinsurer_rating", Any("AA", "A", "BB")),
                ]
            );
        }
    }

    private void Company()
    {
        var size = liabilities + (250 * segments.Count);
        model = model
            .State(
                Entity,
                ("payout_rate", Path(0, 1)),
                ("employee_sharing_rate", 0.02),
                ("tax_rate", Path(0.2, 0.3)),
                ("equity_growth", 0.03),
                ("dividend_yield", 0.02)
            )
            .Row(
                TableKinds.Holdings,
                ("name", "bank"),
                ("class", "cash"),
                ("rating", "A"),
                ("market_value", Own(0.1 * size, 0.2 * size))
            )
            .Row(
                TableKinds.Holdings,
                ("name", "state"),
                ("class", Any("government_bond", "index_linked_bond")),
                ("market_value", Own(0.3 * size, 0.4 * size)),
                ("coupon", 0.02),
                ("maturity", Between(1, 12))
            )
            .Row(
                TableKinds.Holdings,
                ("name", "credit"),
                ("class", "corporate_bond"),
                ("rating", "BBB"),
                ("issuer", Any("x", "y")),
                ("market_value", Own(0.2 * size, 0.3 * size)),
                ("duration", 4)
            )
            .Row(
                TableKinds.Holdings,
                ("name", "shares"),
                ("class", "equity_type1"),
                ("currency", Any("EUR", "USD")),
                ("book_value", Own(0.1 * size, 0.15 * size)),
                ("market_value", Math.Round(0.15 * size))
            );
        Curve();
        if (Chance())
        {
            model = model
                .Row(
                    TableKinds.Debts,
                    ("name", "old"),
                    ("amount", Owe(10, 80)),
                    ("tier", random.Next(1, 4)),
                    ("coupon", 0.05),
                    ("call_date", "2027-06-30")
                )
                .Row(
                    TableKinds.Debts,
                    ("name", "new"),
                    ("amount", 50),
                    ("tier", 2),
                    ("coupon", 0.04),
                    ("issue_date", "2027-03-31")
                );
        }

        Maybe(Entity, "opening_receivables", () => Own(0, 60));
        Maybe(Entity, "receivables_rate", () => 0.1);
        Maybe(Entity, "opening_payables", () => Owe(0, 30));
        Maybe(Entity, "payables_rate", () => 0.2);
        Maybe(Entity, "opening_intangibles", () => Own(0, 10));
        Maybe(Entity, "intangibles_market_value", () => Years(2, 3), 0.2);
        Maybe(Entity, "opening_dividend_due", () => 10);
        Maybe(Entity, "opening_tax_losses", () => 40, 0.2);
        Maybe(Entity, "capital_injection", () => Statement.From(2027, 30), 0.2);
        Maybe(Entity, "investment_yield", () => 0.015, 0.2);
        Maybe(Entity, "deferred_tax_recognition", () => 1);
        Maybe(Entity, "risk_margin_method", () => Any("drivers", "full"), 0.3);
        Maybe(Entity, "target_admin_expense", () => Years(30 * segments.Count), withLoans ? 0 : 0.15);
        Maybe(Entity, "filed_best_estimate", () => Math.Round(0.8 * liabilities), 0.15);
        Maybe(Entity, "filed_risk_margin", () => 20, 0.15);
        model = model.State(Entity, ("opening_equity", assets - liabilities));
    }

    private void Curve()
    {
        if (Chance())
        {
            model = model.State(Entity, ("risk_free_rate", Between(-0.005, 0.04)));
            return;
        }

        model = model.Row(
            TableKinds.CurveSettings,
            ("instrument", "swap"),
            ("ufr", 0.033),
            ("va", quiet ? 0 : Any(0, 0.002))
        );
        foreach (var maturity in (int[])[1, 2, 5, 10, 20])
        {
            model = model.Row(
                TableKinds.Curve,
                ("maturity", maturity),
                ("rate", 0.02 + (0.0005 * maturity) + Between(0, 0.001))
            );
        }
    }

    private Change Shock()
    {
        var from = random.Next(2026, 2029);
        var somewhere = Chance() ? new[] { Any([.. segments]) } : [];
        var change = random.Next(9) switch
        {
            0 or 1 => Change("loss_ratio", Operation.Add, Between(0, 0.5), from, Chance() ? from : null, somewhere),
            2 => Change("inflation", Operation.Add, Between(-0.01, 0.03), from, null, somewhere),
            3 => Change("price_action", Operation.Set, 0.05, from, from, somewhere),
            4 => Change("rate_shock", Operation.Set, Any(-1, 1), from, from),
            5 => Change("equity_shock", Operation.Set, -0.3, from, from),
            6 => Change("run_off_gain", Operation.Set, -0.1, from, from, somewhere),
            7 => Change("other_technical_charges", Operation.Add, 12, from, from),
            _ => Change("lapse", Operation.Multiply, 1.4, from, null, somewhere),
        };
        return Chance(0.25) ? change with { KnownFrom = new(from - 1, 12, 31) } : change;
    }
}
