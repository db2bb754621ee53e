using Projection.Actuarial.Plan;
using Projection.Engine.Exhibits;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Engine.Templates;

/// <summary>S.02.01. An indented row is part of the nearest row above it that is less indented.</summary>
internal static class BalanceSheetTemplate
{
    private static TemplateColumn Value => new("C0010", T("Solvency II value"));

    public static Exhibit Build(EntityCase c, BookByLine book)
    {
        Line Row(string code, int indent, string label, Func<int, double> value) =>
            c.LineFor(label, value).At(code, Value) with
            {
                Indent = indent,
            };
        Line Item(string code, int indent, string label, Figure figure) => Row(code, indent, label, y => c[figure, y]);
        Line Sum(string code, string label, Figure figure) => c.Total(figure, label).At(code, Value);
        Line[] Provisions(string[] codes, string label, Func<int, double> bestEstimate, Func<int, double> margin) =>
            [
                Row(codes[0], 1, label, y => bestEstimate(y) + margin(y)),
                Row(codes[1], 2, T("Best estimate"), bestEstimate),
                Row(codes[2], 2, T("Risk margin"), margin),
            ];
        Line[] NonLife(string label, Figures sums, params string[] codes) =>
            Provisions(codes, label, y => BookByLine.BestEstimate(sums, y), y => BookByLine.RiskMargin(sums, y));
        double Loans(Figures sums, Figure all, Figure health, int y) =>
            sums == book.Health ? book.Life[health, y] : book.Life[all, y] - book.Life[health, y];
        Line[] Life(string label, Figures sums, params string[] codes) =>
            Provisions(
                codes,
                label,
                y => sums[AnnuityBestEstimate, y] + Loans(sums, BestEstimate, HealthSltBestEstimate, y),
                y => sums[AnnuityRiskMargin, y] + Loans(sums, RiskMargin, HealthSltRiskMargin, y)
            );
        double AllLife(int y) =>
            c[AnnuityBestEstimate, y] + c[AnnuityRiskMargin, y] + book.Life[TechnicalProvisions, y];

        return new(
            T("Balance sheet"),
            0,
            [
                Line.Heading(T("Assets")),
                Item("R0030", 0, T("Intangible assets"), IntangiblesMarketValue),
                Item("R0040", 0, T("Deferred tax assets"), DeferredTaxAssets),
                Row("R0070", 0, T("Investments"), y =>
                    c[InvestmentsMarketValue, y] + c[SubsidiariesMarketValue, y] - c[Cash, y] - c[Mortgages, y]
                ),
                Item("R0080", 1, T("Property (other than for own use)"), Property),
                Row("R0090", 1, T("Holdings in related undertakings"), y =>
                    c[Participations, y] + c[SubsidiariesMarketValue, y]
                ),
                Row("R0100", 1, T("Equities"), y => c[Equities, y] - c[Participations, y]),
                Row("R0130", 1, T("Bonds"), y =>
                    c[GovernmentBonds, y] + c[IndexLinkedBonds, y] + c[CorporateBonds, y] - c[Mortgages, y]
                ),
                Row("R0140", 2, T("Government bonds"), y => c[GovernmentBonds, y] + c[IndexLinkedBonds, y]),
                Row("R0150", 2, T("Corporate bonds"), y =>
                    c[CorporateBonds, y] - c[Securitisations, y] - c[Mortgages, y]
                ),
                Item("R0170", 2, T("Collateralised securities"), Securitisations),
                .. EntityCase.IfAny(Item("R0190", 1, T("Derivatives"), Derivatives)),
                Item("R0200", 1, T("Deposits other than cash equivalents"), Deposits),
                Row("R0230", 0, T("Loans and mortgages"), y => c[Mortgages, y] + c[InternalLoans, y]),
                Item("R0270", 0, T("Reinsurance recoverables"), Recoverables),
                Row("R0280", 1, T("Non-life and health similar to non-life"), y =>
                    c[Recoverables, y] - book.Life[Recoverables, y]
                ),
                Row("R0290", 2, T("Non-life excluding health"), y => book.NonLife[Recoverables, y]),
                Row("R0300", 2, T("Health similar to non-life"), y => book.Health[Recoverables, y]),
                .. c.IfLife(
                    Row("R0310", 1, T("Life and health similar to life"), y => book.Life[Recoverables, y]),
                    Row("R0320", 2, T("Health similar to life"), y =>
                        Loans(book.Health, Recoverables, HealthSltRecoverables, y)
                    ),
                    Row("R0330", 2, T("Life excluding health"), y =>
                        Loans(book.NonLife, Recoverables, HealthSltRecoverables, y)
                    )
                ),
                Item("R0360", 0, T("Insurance and intermediaries receivables"), Receivables),
                Item("R0410", 0, T("Cash and cash equivalents"), Cash),
                Item("R0420", 0, T("Any other assets"), OtherAssets),
                Sum("R0500", T("Total assets"), EconomicAssets),
                Line.Heading(T("Liabilities")),
                Row("R0510", 0, T("Technical provisions, non-life"), y => c[TechnicalProvisions, y] - AllLife(y)),
                .. NonLife(T("Non-life excluding health"), book.NonLife, "R0520", "R0540", "R0550"),
                .. NonLife(T("Health similar to non-life"), book.Health, "R0560", "R0580", "R0590"),
                Row("R0600", 0, T("Technical provisions, life"), AllLife),
                .. Life(T("Health similar to life"), book.Health, "R0610", "R0630", "R0640"),
                .. Life(T("Life excluding health"), book.NonLife, "R0650", "R0670", "R0680"),
                Item("R0750", 0, T("Provisions other than technical provisions"), OtherProvisions),
                Item("R0780", 0, T("Deferred tax liabilities"), DeferredTaxLiabilities),
                Item("R0810", 0, T("Financial liabilities other than debts owed to credit institutions"), SeniorDebt),
                Item("R0820", 0, T("Insurance and intermediaries payables"), Payables),
                Item("R0850", 0, T("Subordinated liabilities"), SubordinatedDebt),
                Item("R0870", 1, T("In basic own funds"), SubordinatedDebt),
                Item("R0880", 0, T("Any other liabilities"), OtherLiabilities),
                Sum("R0900", T("Total liabilities"), EconomicLiabilities),
                Sum("R1000", T("Excess of assets over liabilities"), ExcessOfAssets),
            ]
        )
        {
            Code = "S.02.01",
        };
    }
}
