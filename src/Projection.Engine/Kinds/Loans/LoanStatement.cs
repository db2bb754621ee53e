using Projection.Actuarial.Business.Loans;
using Projection.Actuarial.Solvency.Underwriting;
using Projection.Engine.Exhibits;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using static Projection.Actuarial.Business.Loans.LoanLine;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Engine.Kinds.Loans;

/// <summary>A result of a book of loans, with its name for scripts and its label for readers.</summary>
/// <param name="Values">By year from the valuation date, NaN where undefined; or the one value.</param>
internal sealed record LoanRow(
    string Name,
    string Label,
    double[] Values,
    Unit Unit = Unit.Amount,
    LineKind Kind = LineKind.Item
)
{
    /// <summary>The sum of a flow over the run-off.</summary>
    public double Lifetime => Unit == Unit.Amount && double.IsNaN(Values[0]) ? Values.Skip(1).Sum() : double.NaN;
}

/// <summary>The rows that the command and the report both show.</summary>
internal static class LoanStatement
{
    public static LoanRow[] Indicators(LoanIndicators value) =>
        [
            new("first_net_result", T("Net result, first year"), [value.FirstNetResult]),
            new("best_estimate", T("Best estimate, net"), [value.BestEstimate]),
            new("scr", "SCR", [value.Scr]),
            new("risk_margin", T("Risk margin"), [value.RiskMargin]),
            new("combined_ratio", T("Lifetime combined ratio"), [value.CombinedRatio], Unit.Rate),
            new("pvfp", "PVFP", [value.Pvfp]),
            new("cost_of_capital", T("Cost of capital"), [value.CostOfCapital]),
            new("vif", "VIF", [value.Vif]),
            new("rorac", "RORAC", [value.Rorac], Unit.Rate),
            new("vif_over_scr", "VIF / SCR", [value.VifOverScr], Unit.Rate),
        ];

    /// <param name="cover">Null for all covers, which alone have tax.</param>
    public static List<LoanRow> Account(BookProfitability run, Cover? cover)
    {
        var lines = run.Accounts;
        LoanRow Stock(string name, string label, Func<int, double> value) =>
            new(name, label, [.. Enumerable.Range(0, run.Years + 1).Select(value)], Kind: LineKind.Aside);
        LoanRow Flow(string name, string label, Func<int, double> value, LineKind kind = LineKind.Item) =>
            Stock(name, label, year => year == 0 ? double.NaN : value(year)) with
            {
                Kind = kind,
            };
        LoanRow Line(LoanLine line, string label, LineKind kind = LineKind.Item) =>
            Flow(Names.SnakeCase(line), label, year => lines.InYear(cover, line, year), kind);
        LoanRow Reserve(LoanLine line, string label) =>
            Stock(Names.SnakeCase(line), label, year => lines.InYear(cover, line, year));
        LoanRow Ratio(string name, string label, Func<int, double> value) =>
            Flow(name, label, value, LineKind.Aside) with
            {
                Unit = Unit.Rate,
            };
        LoanRow[] afterTax = cover is not null
            ? []
            :
            [
                Flow("tax", T("Less tax"), year => run.Tax[year]),
                Flow("net_result", T("Net result"), run.NetResult, LineKind.Total),
                Ratio("one_year_rorac", T("Net result over opening SCR"), run.OneYearRorac),
            ];
        return
        [
            Line(Premium, T("Premium")),
            Line(Commission, T("Less commission")),
            Line(ProfitSharing, T("Less profit sharing")),
            Line(CededPremium, T("Less ceded premium")),
            Line(ReinsuranceCommission, T("Reinsurance commission")),
            Line(NetPremium, T("Net premium"), LineKind.Subtotal),
            Flow("net_claims", T("Less claims paid and reserved, net"), year =>
                LoanAccounts.NetClaims(lines, cover, year)
            ),
            Flow("increasing_risk_charge", T("Less rise in the increasing-risk reserve, net"), year =>
                LoanAccounts.IncreasingRiskCharge(lines, cover, year)
            ),
            Line(Expenses, T("Less expenses")),
            Line(FinancialResult, T("Financial result")),
            Line(TechnicalResult, T("Technical result"), LineKind.Total),
            .. afterTax,
            Ratio("loss_ratio", T("Loss ratio"), year => LoanAccounts.LossRatio(lines, cover, year)),
            Ratio("loss_ratio_before_increasing_risk", T("Loss ratio without the increasing-risk reserve"), year =>
                LoanAccounts.LossRatio(lines, cover, year, afterIncreasingRisk: false)
            ),
            Ratio("combined_ratio", T("Combined ratio"), year => LoanAccounts.CombinedRatio(lines, cover, year)),
            Line(PurePremium, T("Pure premium"), LineKind.Aside),
            Line(ClaimCount, T("Number of claims"), LineKind.Aside),
            Line(Incurred, T("Claims by year of occurrence, gross"), LineKind.Aside),
            Line(CededIncurred, T("Claims by year of occurrence, ceded"), LineKind.Aside),
            Line(Paid, T("Claims paid, gross"), LineKind.Aside),
            Line(PaidOnOpeningClaims, T("Of which on opening claims"), LineKind.Aside),
            Line(CededPaid, T("Claims paid, ceded"), LineKind.Aside),
            Reserve(ClaimsReserve, T("Claims reserve, gross")),
            Reserve(InvalidityReserve, T("Of which invalidity")),
            Reserve(CededClaimsReserve, T("Claims reserve, ceded")),
            Reserve(IncreasingRiskReserve, T("Increasing-risk reserve, gross")),
            Reserve(CededIncreasingRiskReserve, T("Increasing-risk reserve, ceded")),
            Stock("gross_best_estimate", T("Best estimate, gross"), date => run.BestEstimate(cover, date, gross: true)),
            Stock("best_estimate", T("Best estimate, net"), date => run.BestEstimate(cover, date)),
        ];
    }

    /// <summary>The reserves that the policies give at the valuation date, to set beside the booked ones.</summary>
    public static LoanRow[] OpeningReserves(BookProfitability run) =>
        [
            new(
                "projected_claims_reserve",
                T("Reserve of claims in payment"),
                [run.Totals.Lines[Cover.Disability, ClaimsReserve, 0], run.Accounts[Cover.Disability, ClaimsReserve, 0]]
            ),
            .. LoanLines.Covers.Select(cover => new LoanRow(
                $"projected_{Names.SnakeCase(cover)}_increasing_risk",
                T($"Increasing-risk reserve, {Term(cover)}"),
                [run.Totals.Lines[cover, IncreasingRiskReserve, 0], run.Accounts[cover, IncreasingRiskReserve, 0]]
            )),
        ];

    public static IEnumerable<LoanRow> States(BookProfitability run) =>
        Enum.GetValues<LoanState>()
            .Select(state => new LoanRow(
                Names.SnakeCase(state),
                Label(state),
                [.. Enumerable.Range(0, run.Years + 1).Select(year => run.Accounts[state, year])],
                state >= LoanState.SumInsured ? Unit.Amount : Unit.Count
            ));

    /// <summary>By date.</summary>
    public static List<LoanRow> Scr(LoanScr[] path)
    {
        LoanRow Row(string name, string label, Func<LoanScr, double> value, LineKind kind = LineKind.Item) =>
            new(name, label, [.. path.Select(value)], Kind: kind);
        return
        [
            .. Risks(health: false)
                .Select(risk => Row($"scr_life_{Names.SnakeCase(risk)}", Label(risk), scr => scr.LifeCharges[risk])),
            Row("scr_life", T("Life"), scr => scr.Life, LineKind.Subtotal),
            .. Risks(health: true)
                .Select(risk =>
                    Row($"scr_health_{Names.SnakeCase(risk)}", Label(risk), scr => scr.HealthCharges[risk])
                ),
            Row("scr_health", T("Health similar to life"), scr => scr.Health, LineKind.Subtotal),
            Row("bscr", T("Basic SCR"), scr => scr.Bscr, LineKind.Subtotal),
            Row("scr_operational", T("Operational"), scr => scr.Operational),
            Row("scr", "SCR", scr => scr.Total, LineKind.Total),
        ];
    }

    /// <summary>A module's charges after the worst lapse shock is chosen.</summary>
    public static (string Label, double Charge)[] SubModules(LifeRises charges, bool health) =>
        [
            .. Risks(health)
                .Where(risk => risk is < LifeRisk.LapseUp or LifeRisk.Expense)
                .Select(risk => (Label(risk), charges[risk])),
            (T("Lapse"), charges.Lapse),
        ];

    /// <summary>By payment from 1.</summary>
    public static LoanRow[] Schedule(Loan loan)
    {
        LoanRow Row(string name, string label, Func<int, double> value) =>
            new(name, label, [.. Enumerable.Range(1, loan.Payments).Select(value)]);
        return
        [
            Row("opening_balance", T("Opening balance"), k => loan.Balance(k - 1)),
            Row("interest", T("Interest"), loan.Interest),
            Row("principal", T("Principal"), loan.Principal),
            Row("instalment", T("Instalment, without a closing lump sum"), loan.Instalment),
        ];
    }

    public static string Label<TEnum>(TEnum value)
        where TEnum : struct, Enum => Term(value) is var words ? char.ToUpperInvariant(words[0]) + words[1..] : "";

    private static IEnumerable<LifeRisk> Risks(bool health) =>
        Enum.GetValues<LifeRisk>().Where(risk => risk != (health ? LifeRisk.Catastrophe : LifeRisk.Morbidity));
}
