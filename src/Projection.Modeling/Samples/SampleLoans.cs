using Projection.Actuarial.Business.Loans;
using Projection.Actuarial.Curves;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Rules;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Kinds.Loans;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Modeling.Samples;

/// <summary>A life insurer with one book of loans. Its policies and tables are invented.</summary>
internal static class SampleLoans
{
    private const string Entity = "life",
        Segment = "life/loans";

    private static readonly (Input Input, string Text)[] Texts =
    [
        (Input.MortalityTable, "mortality_men, mortality_women"),
        (Input.IncidenceTable, "incidence"),
        (Input.PersistenceTable, "incapacity, transitions, invalidity"),
        (Input.LapseTable, "lapse"),
        (Input.SelectionTable, "selection"),
        (Input.AccidentalShareTable, "accidental_share"),
        (Input.UnemploymentTable, "2%"),
        (Input.DeathTariffTable, "death_tariff"),
        (Input.DisabilityTariffTable, "disability_tariff"),
        (Input.AccidentalTariffTable, "0.01%"),
        (Input.UnemploymentTariffTable, "0.1%"),
        (Input.DeformationTable, "deformation"),
        (Input.ManagementCommissionTable, "15%"),
        (Input.DisabilityReserving, "by_state"),
        (Input.ReinsurerRating, "A"),
    ];

    private static readonly (Input Input, double Value)[] Numbers =
    [
        (Input.MortalityFactor, 0.36),
        (Input.ReservingMortalityFactor, 0.45),
        (Input.PersistencePower, 1.15),
        (Input.UnemploymentExitRate, 0.1),
        (Input.ExpenseLoading, 0.35),
        (Input.FirstYearCommission, 0.45),
        (Input.LaterCommission, 0.08),
        (Input.AdminRate, 0.04),
        (Input.AcquisitionRate, 0.02),
        (Input.HandlingRate, 0.02),
        (Input.ReserveExpenseRate, 0.01),
        (Input.TechnicalRate, 0.01),
        (Input.IbnrShare, 0.18),
        (Input.CededCommissionRate, 0.3),
        (Input.CapitalCharge, 0.06),
        (Input.SurplusRetention, 300_000),
        (Input.SurplusCapacity, 4_000_000),
        (Input.LifeExcessRetention, 200_000),
        (Input.LifeExcessLimit, 100_000),
        (Input.LoanStopLossPriority, 0.6),
        (Input.LoanStopLossLimit, 0.4),
    ];

    /// <summary>
    /// Its opening reserves are those of its policies, and its equity covers its SCR with room to spare.
    /// </summary>
    public static Model CreateModel(string id, int policies, long seed)
    {
        var blank = new Model(
            new(id, new(2025, 12, 31))
            {
                Name = "Generated loan insurance",
                Description = "Invented policies and tables: not for pricing or reserving.",
            }
        )
        {
            Nodes = [new(Entity, NodeKind.Entity)],
        };
        var book = SampleBook.Policies(policies, seed);
        var model = WithBook(blank, Segment, book)
            .State(Entity, Input.RiskFreeRate, 0.025)
            .State(Segment, Input.NewLoans, book.Count(policy => policy.ElapsedMonths < 12));
        var segment = CompiledModel.Compile(Funded(model, 1, 0)).Scenarios[0].Entities[0].Segments[0];
        var basis = LoanInputs.Basis(segment.Loans!.Tables, segment.Basis.Final);
        var lines = new LoanRun(
            book,
            basis,
            RuleSet.Current.Block<LifeShocks>(),
            YieldCurve.Flat(0, PolicyYears.Longest),
            ShockDates.None
        )
            .Project(Workload.Default)
            .Lines;
        (Input Input, double Amount)[] reserves =
        [
            (Input.OpeningDeathIbnr, Math.Round(basis.IbnrShare * lines[Cover.Death, LoanLine.Incurred, 1])),
            (Input.OpeningDisabilityReserve, Math.Round(lines[Cover.Disability, LoanLine.ClaimsReserve, 0])),
            (Input.OpeningDeathIncreasingRisk, Math.Round(lines[Cover.Death, LoanLine.IncreasingRiskReserve, 0])),
            (
                Input.OpeningDisabilityIncreasingRisk,
                Math.Round(lines[Cover.Disability, LoanLine.IncreasingRiskReserve, 0])
            ),
        ];
        var premium = lines.InYear(null, LoanLine.Premium, 1);
        model = reserves
            .Aggregate(model, (stated, reserve) => stated.State(Segment, reserve.Input, reserve.Amount))
            .State(Entity, Input.ScrHealthCatastrophe, Math.Round(0.05 * premium));
        return Funded(model, Math.Round(5_000_000 + (4 * premium)), reserves.Sum(reserve => reserve.Amount)) with
        {
            Scenarios =
            [
                new("pandemic")
                {
                    Description = "Mortality up by half in 2027.",
                    Changes =
                    [
                        new("mortality_factor", Operation.Multiply, Statement.FromNumber(1.5))
                        {
                            From = 2027,
                            To = 2027,
                        },
                    ],
                },
                new("switching")
                {
                    Description = "Lapses up by half from 2027.",
                    Changes = [new("lapse_factor", Operation.Multiply, Statement.FromNumber(1.5)) { From = 2027 }],
                },
            ],
        };
    }

    /// <summary>Adds a segment of these policies, on the sample tables, with no opening reserve and no sales.</summary>
    public static Model WithBook(Model model, string path, LoanPolicy[] policies)
    {
        model = (
            model with
            {
                Nodes = [.. model.Nodes, new(path, NodeKind.Segment) { SegmentKind = LoanKind.Instance }],
            }
        )
            .With(
                LoanTableKinds.Policies,
                [PolicyBook.FromPolicies(policies, row => $"L{row + 1:0000000}").AsRow("policies")]
            )
            .With(LoanTableKinds.Rates, [.. Tables()])
            .With(LoanTableKinds.RatingFactors, [.. SampleBook.RatingFactors.Select(Row)]);
        model = Texts.Aggregate(model, (stated, text) =>
            stated.With(path, Names.SnakeCase(text.Input), Statement.FromText(text.Text))
        );
        return Numbers.Aggregate(model, (stated, number) => stated.State(path, number.Input, number.Value));
    }

    private static Model State(this Model model, string node, Input input, double value) =>
        model.With(node, Names.SnakeCase(input), Statement.FromNumber(value));

    private static Model Funded(Model model, double equity, double reserves)
    {
        var state = Math.Round(0.5 * (equity + reserves));
        var corporate = Math.Round(0.3 * (equity + reserves));
        var shares = Math.Round(0.08 * (equity + reserves));
        return model
            .State(Entity, Input.OpeningEquity, equity)
            .With(
                TableKinds.Holdings,
                [
                    TableRow.Create(
                        TableKinds.Holdings,
                        ("name", "State bonds"),
                        ("class", "government_bond"),
                        ("market_value", state),
                        ("duration", 5)
                    ),
                    TableRow.Create(
                        TableKinds.Holdings,
                        ("name", "Corporate bonds"),
                        ("class", "corporate_bond"),
                        ("rating", "A"),
                        ("market_value", corporate),
                        ("duration", 4)
                    ),
                    TableRow.Create(
                        TableKinds.Holdings,
                        ("name", "Shares"),
                        ("class", "equity_type1"),
                        ("market_value", shares)
                    ),
                    TableRow.Create(
                        TableKinds.Holdings,
                        ("name", "Bank"),
                        ("class", "cash"),
                        ("rating", "A"),
                        ("market_value", equity + reserves - state - corporate - shares)
                    ),
                ]
            );
    }

    private static IEnumerable<TableRow> Tables()
    {
        static IEnumerable<TableRow> Curve(string name, Rates rates) =>
            rates.Values.Select(
                (value, i) =>
                    TableRow.Create(LoanTableKinds.Rates, ("table", name), ("index", rates.From + i), ("value", value))
            );
        static IEnumerable<TableRow> Line(string name, int index, double[] values) =>
            values.Select(
                (value, k) =>
                    TableRow.Create(
                        LoanTableKinds.Rates,
                        ("table", name),
                        ("index", index),
                        ("duration", k),
                        ("value", value)
                    )
            );
        static IEnumerable<TableRow> Matrix(string name, DurationTable table) =>
            table.Rows.SelectMany((row, i) => Line(name, table.FirstAge + i, row));
        return
        [
            .. Curve("mortality_men", SampleBook.Mortality.Male),
            .. Curve("mortality_women", SampleBook.Mortality.Female),
            .. Curve("incidence", SampleBook.Incidence),
            .. Curve("accidental_share", SampleBook.AccidentalShare),
            .. Curve("death_tariff", SampleBook.DeathTariff),
            .. Curve("disability_tariff", SampleBook.DisabilityTariff),
            .. Curve("lapse", SampleBook.Lapse),
            .. Curve("selection", SampleBook.Selection),
            .. SampleBook.Deformation.SelectMany(row => Line("deformation", row.FromTermYears, row.BySeniority.Values)),
            .. Matrix("incapacity", SampleBook.Incapacity),
            .. Matrix("transitions", SampleBook.Transitions),
            .. Matrix("invalidity", SampleBook.Invalidity),
        ];
    }

    private static TableRow Row(RatingFactor factor) =>
        TableRow.Create(
            LoanTableKinds.RatingFactors,
            ("criterion", Names.SnakeCase(factor.Criterion)),
            ("level", factor.Criterion is RatingCriterion.Smoker or RatingCriterion.Couple ? "yes" : $"{factor.Level}"),
            ("death_tariff", factor.Multipliers.DeathTariff),
            ("disability_tariff", factor.Multipliers.DisabilityTariff),
            ("mortality", factor.Multipliers.Mortality),
            ("incidence", factor.Multipliers.Incidence),
            ("commission", factor.Multipliers.Commission)
        );
}
