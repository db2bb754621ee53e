using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Rules;
using Projection.Engine.Exhibits;
using Projection.Modeling.Catalogues;
using Projection.Web.Documents;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Plan;

/// <summary>Which risks an entity runs and why, who owes it money, and what the standard formula leaves out.</summary>
internal static class RiskProfileSection
{
    private const int MostCounterparties = 30;

    public static List<Block> Build(EntityView view) =>
        [
            Modules(view),
            .. view.Base.Result.Counterparties.Length == 0 ? [] : new Block[] { Counterparties(view) },
            new Heading(T("Outside the standard formula")),
            new Bullets([Liquidity(view), Reputation(view)]),
        ];

    private static Table Modules(EntityView view)
    {
        var c = view.Base;
        string Lines(bool health) =>
            Words.List(
                c.Inputs.Segments.Where(segment => segment.Node.SegmentKind.Branch == Branch.NonLife)
                    .Select(segment => segment.Basis.Final.Choice<LineOfBusiness>(Input.LineOfBusiness))
                    .Where(line => line.IsHealth() == health)
                    .Distinct()
                    .Select(line => Term(line)),
                5
            );
        string Perils(bool health) =>
            c
                .Inputs.Tables.Exposures.Select(row => row.Peril)
                .Where(peril => peril >= Actuarial.Solvency.Catastrophe.Peril.MassAccident == health)
                .Distinct()
                .ToList()
                is [_, ..] perils
                ? T($"Exposure to {Words.List(perils.Select(peril => Term(peril)), 5)}, net of the treaties")
                : T("Its share of its cedants' scenarios");
        var lapse = T("Profit expected on unexpired and bound cover");
        (Figure Charge, string Why, string WhyNot)[] risks =
        [
            (ScrInterest, T("Provisions and debt holdings that move with rates"), T("Nothing moves with rates")),
            (ScrEquity, T("Equities and participations"), T("No equities")),
            (ScrProperty, T("Property held"), T("No property")),
            (ScrSpread, T("Bonds, loans and deposits with credit risk"), T("No debt that bears a spread charge")),
            (ScrConcentration, T("Issuers above their threshold"), T("No named issuer above its threshold")),
            (ScrCurrency, T("Positions in other currencies"), T("No position in another currency")),
            (ScrDefaultType1, T("Banks, reinsurers and named debtors"), T("No such counterparty")),
            (ScrDefaultType2, T("Receivables, mortgages and other assets"), T("No such asset")),
            (ScrLife, T("Annuities in payment or loan insurance"), T("No life obligation")),
            (
                ScrHealthSlt,
                T("Health annuities or disability cover on loans"),
                T("No health obligation similar to life")
            ),
            (ScrHealthPremiumReserve, Words.Title(Lines(true)), T("No health line")),
            (ScrHealthLapse, lapse, T("No profit on unexpired health cover")),
            (ScrHealthCatastrophe, Perils(true), T("No exposure stated, or none retained")),
            (ScrNonLifePremiumReserve, Words.Title(Lines(false)), T("No non-life line")),
            (ScrNonLifeLapse, lapse, T("No profit on unexpired cover")),
            (ScrNonLifeCatastrophe, Perils(false), T("No exposure stated, or none retained")),
            (ScrIntangible, T("Intangibles with a market value"), T("No intangible with a market value")),
            (ScrOperational, T("Gross premiums and provisions"), T("No insurance business")),
        ];
        return new(
            T("The risks of the standard formula"),
            [T("Risk"), Column.Text(T("Applies")), Column.Text(T("Why")), view.Years[0], T("Highest")],
            [
                .. risks.Select(risk =>
                {
                    var highest = c.ByYear(risk.Charge).Max();
                    var entered = Enumerable.Range(0, view.Horizon + 1).Any(year => c.IsEntered(risk.Charge, year));
                    return new Row(
                        Measures.ForFigure(risk.Charge).Caption,
                        [
                            highest > 0 ? T("Yes") : T("No"),
                            highest switch
                            {
                                _ when entered => T("The charge is entered"),
                                > 0 => risk.Why,
                                _ => risk.WhyNot,
                            },
                            c[risk.Charge, 0],
                            highest,
                        ]
                    );
                }),
            ]
        )
        {
            Unit = view.Unit,
            Format = view.Amounts,
            Footnote = T($"In the {view.BaseName}, before diversification."),
        };
    }

    private static Table Counterparties(EntityView view)
    {
        var names = view
            .Base.Result.Counterparties.GroupBy(
                one => (Name: one.Name is ['\0', ..] or "" ? T("Unnamed") : one.Name, one.ProbabilityOfDefault),
                one => one.LossGivenDefault
            )
            .OrderByDescending(name => name.Sum())
            .ToList();
        return new(
            T("Type 1 counterparties at the valuation date"),
            [T("Counterparty"), new(T("Probability of default"), NumberFormat.Percent(3)), T("Loss given default")],
            [
                .. names
                    .Take(MostCounterparties)
                    .Select(name => Row.Of(name.Key.Name, [name.Key.ProbabilityOfDefault, name.Sum()])),
            ]
        )
        {
            Unit = view.Unit,
            Format = view.Amounts,
            Footnote =
                names.Count > MostCounterparties ? T($"The {MostCounterparties} largest of {names.Count}.") : null,
        };
    }

    private static string Liquidity(EntityView view)
    {
        var years = view
            .Cases.SelectMany(
                c => Enumerable.Range(1, view.Horizon).Where(year => c[ClaimPayments, year] > 0),
                (c, year) =>
                    (
                        Case: c,
                        Year: year,
                        Ratio: (c[Cash, year - 1] + c[Deposits, year - 1] + c[GovernmentBonds, year - 1])
                            / c[ClaimPayments, year]
                    )
            )
            .ToList();
        var (worst, when, ratio) = years.DefaultIfEmpty().MinBy(year => year.Ratio);
        return years.Count == 0
            ? T("Liquidity: the entity pays no claims.")
            : T(
                $"Liquidity: cash, deposits and government bonds at the start of a year are at least {Math.Floor(ratio * 100):N0}% of its gross claims paid. "
            ) + T($"The lowest is in {view.Years[when]}, in the scenario {EntityView.NameOf(worst)}.");
    }

    private static string Reputation(EntityView view)
    {
        static double Premium(EntityCase c) => c.ByYear(WrittenPremium).Skip(1).Sum();
        var shrinking = view.Cases.FindAll(c => Premium(c) < 0.99 * Premium(view.Base));
        return CaseCoverage.Lowest(shrinking) is { } lowest
            ? T(
                $"Reputation: business is lost in {Words.List(shrinking.Select(EntityView.NameOf), 5)}. Coverage in {(shrinking.Count == 1 ? T("that scenario") : T("those scenarios"))} is at least {Math.Floor(lowest.Ratio * 100):N0}%."
            )
            : T("Reputation: no scenario of this run tests a loss of business.");
    }
}
