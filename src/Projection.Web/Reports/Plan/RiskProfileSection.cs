using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Rules;
using Projection.Engine.Exhibits;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Web.Documents;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Web.Reports.Plan;

/// <summary>Which risks an entity runs and why, who owes it money, and what the standard formula leaves out.</summary>
internal static class RiskProfileSection
{
    private const int MostCounterparties = 30;

    public static List<Block> Of(EntityView view) =>
        [Modules(view), .. view.Base.Result.Counterparties.Length == 0 ? [] : new Block[] { Counterparties(view) }, new Heading("Outside the standard formula"), new Bullets([Liquidity(view), Reputation(view)])];

    private static Table Modules(EntityView view)
    {
        var c = view.Base;
        string Lines(bool health) => Words.List(c.Inputs.Segments.Where(segment => segment.Loans is null).Select(segment => segment.Basis.Final.Choice<LineOfBusiness>(Input.LineOfBusiness))
            .Where(line => line.IsHealth() == health).Distinct().Select(line => Names.Of(line).Replace('_', ' ')), 5);
        string Perils(bool health) => c.Inputs.Tables.Exposures.Select(row => row.Peril).Where(peril => peril >= Actuarial.Solvency.Catastrophe.Peril.MassAccident == health).Distinct().ToList() is [_, ..] perils
            ? $"Exposure to {Words.List(perils.Select(peril => Names.Of(peril).Replace('_', ' ')), 5)}, net of the treaties"
            : "Its share of its cedants' scenarios";
        const string Lapse = "Profit expected on unexpired and bound cover";
        (Figure Charge, string Why, string WhyNot)[] risks =
        [
            (ScrInterest, "Provisions and debt holdings that move with rates", "Nothing moves with rates"),
            (ScrEquity, "Equities and participations", "No equities"),
            (ScrProperty, "Property held", "No property"),
            (ScrSpread, "Bonds, loans and deposits with credit risk", "No debt that bears a spread charge"),
            (ScrConcentration, "Issuers above their threshold", "No named issuer above its threshold"),
            (ScrCurrency, "Positions in other currencies", "No position in another currency"),
            (ScrDefaultType1, "Banks, reinsurers and named debtors", "No such counterparty"),
            (ScrDefaultType2, "Receivables, mortgages and other assets", "No such asset"),
            (ScrLife, "Annuities in payment or loan insurance", "No life obligation"),
            (ScrHealthSlt, "Health annuities or disability cover on loans", "No health obligation similar to life"),
            (ScrHealthPremiumReserve, Words.Title(Lines(true)), "No health line"),
            (ScrHealthLapse, Lapse, "No profit on unexpired health cover"),
            (ScrHealthCatastrophe, Perils(true), "No exposure stated, or none retained"),
            (ScrNonLifePremiumReserve, Words.Title(Lines(false)), "No non-life line"),
            (ScrNonLifeLapse, Lapse, "No profit on unexpired cover"),
            (ScrNonLifeCatastrophe, Perils(false), "No exposure stated, or none retained"),
            (ScrIntangible, "Intangibles with a market value", "No intangible with a market value"),
            (ScrOperational, "Gross premiums and provisions", "No insurance business"),
        ];
        return new("The risks of the standard formula", ["Risk", Column.Text("Applies"), Column.Text("Why"), view.Years[0], "Highest"], [.. risks.Select(risk =>
        {
            var (highest, entered) = (c.ByYear(risk.Charge).Max(), Enumerable.Range(0, view.Horizon + 1).Any(year => c.IsEntered(risk.Charge, year)));
            return new Row(Measures.Of(risk.Charge).Label, [highest > 0 ? "Yes" : "No", entered ? "The charge is entered" : highest > 0 ? risk.Why : risk.WhyNot, c[risk.Charge, 0], highest]);
        })])
        {
            Unit = view.Unit,
            Format = view.Amounts,
            Footnote = $"In the {view.BaseName}, before diversification.",
        };
    }

    private static Table Counterparties(EntityView view)
    {
        var names = view.Base.Result.Counterparties.GroupBy(one => (Name: one.Name is ['\0', ..] or "" ? "Unnamed" : one.Name, one.ProbabilityOfDefault), one => one.LossGivenDefault)
            .OrderByDescending(name => name.Sum()).ToList();
        return new("Type 1 counterparties at the valuation date", ["Counterparty", new("Probability of default", NumberFormat.Percent(3)), "Loss given default"],
            [.. names.Take(MostCounterparties).Select(name => Row.Of(name.Key.Name, [name.Key.ProbabilityOfDefault, name.Sum()]))])
        {
            Unit = view.Unit,
            Format = view.Amounts,
            Footnote = names.Count > MostCounterparties ? $"The {MostCounterparties} largest of {names.Count}." : null,
        };
    }

    private static string Liquidity(EntityView view)
    {
        var years = view.Cases.SelectMany(c => Enumerable.Range(1, view.Horizon).Where(year => c[ClaimPayments, year] > 0),
            (c, year) => (Case: c, Year: year, Ratio: (c[Cash, year - 1] + c[Deposits, year - 1] + c[GovernmentBonds, year - 1]) / c[ClaimPayments, year])).ToList();
        var (worst, when, ratio) = years.DefaultIfEmpty().MinBy(year => year.Ratio);
        return years.Count == 0
            ? "Liquidity: the entity pays no claims."
            : $"Liquidity: cash, deposits and government bonds at the start of a year are at least {Math.Floor(ratio * 100):N0}% of its gross claims paid. "
                + $"The lowest is in {view.Years[when]}, in the scenario {EntityView.NameOf(worst)}.";
    }

    private static string Reputation(EntityView view)
    {
        static double Premium(EntityCase c) => c.ByYear(WrittenPremium).Skip(1).Sum();
        var shrinking = view.Cases.FindAll(c => Premium(c) < 0.99 * Premium(view.Base));
        return Coverage.Lowest(shrinking) is { } lowest
            ? $"Reputation: business is lost in {Words.List(shrinking.Select(EntityView.NameOf), 5)}. Coverage in {(shrinking.Count == 1 ? "that scenario" : "those scenarios")} is at least {Math.Floor(lowest.Ratio * 100):N0}%."
            : "Reputation: no scenario of this run tests a loss of business.";
    }
}
