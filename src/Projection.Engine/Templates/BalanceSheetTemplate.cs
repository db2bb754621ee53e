using Projection.Actuarial.Plan;
using Projection.Engine.Exhibits;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Engine.Templates;

/// <summary>S.02.01. An indented row is part of the nearest row above it that is less indented.</summary>
internal static class BalanceSheetTemplate
{
    private static readonly TemplateColumn Value = new("C0010", "Solvency II value");

    public static Exhibit Of(EntityCase c, BookByLine book)
    {
        Line Row(string code, int indent, string label, Func<int, double> value) => c.Of(label, value).At(code, Value) with { Indent = indent };
        Line Item(string code, int indent, string label, Figure figure) => Row(code, indent, label, y => c[figure, y]);
        Line Sum(string code, string label, Figure figure) => c.Total(figure, label).At(code, Value);
        Line[] Provisions(string[] codes, string label, Func<int, double> bestEstimate, Func<int, double> margin) =>
            [Row(codes[0], 1, label, y => bestEstimate(y) + margin(y)), Row(codes[1], 2, "Best estimate", bestEstimate), Row(codes[2], 2, "Risk margin", margin)];
        Line[] NonLife(string label, Figures sums, params string[] codes) => Provisions(codes, label, y => BookByLine.BestEstimate(sums, y), y => BookByLine.RiskMargin(sums, y));
        double Loans(Figures sums, Figure all, Figure health, int y) => sums == book.Health ? book.Loans[health, y] : book.Loans[all, y] - book.Loans[health, y];
        Line[] Life(string label, Figures sums, params string[] codes) => Provisions(
            codes, label, y => sums[AnnuityBestEstimate, y] + Loans(sums, BestEstimate, LoanHealthBestEstimate, y), y => sums[AnnuityRiskMargin, y] + Loans(sums, RiskMargin, LoanHealthRiskMargin, y));
        double AllLife(int y) => c[AnnuityBestEstimate, y] + c[AnnuityRiskMargin, y] + book.Loans[TechnicalProvisions, y];

        return new("Balance sheet", 0,
        [
            Line.Heading("Assets"),
            Item("R0030", 0, "Intangible assets", IntangiblesMarketValue),
            Item("R0040", 0, "Deferred tax assets", DeferredTaxAssets),
            Row("R0070", 0, "Investments", y => c[InvestmentsMarketValue, y] + c[SubsidiariesMarketValue, y] - c[Cash, y] - c[Mortgages, y]),
            Item("R0080", 1, "Property (other than for own use)", Property),
            Row("R0090", 1, "Holdings in related undertakings", y => c[Participations, y] + c[SubsidiariesMarketValue, y]),
            Row("R0100", 1, "Equities", y => c[Equities, y] - c[Participations, y]),
            Row("R0130", 1, "Bonds", y => c[GovernmentBonds, y] + c[IndexLinkedBonds, y] + c[CorporateBonds, y] - c[Mortgages, y]),
            Row("R0140", 2, "Government bonds", y => c[GovernmentBonds, y] + c[IndexLinkedBonds, y]),
            Row("R0150", 2, "Corporate bonds", y => c[CorporateBonds, y] - c[Securitisations, y] - c[Mortgages, y]),
            Item("R0170", 2, "Collateralised securities", Securitisations),
            Item("R0200", 1, "Deposits other than cash equivalents", Deposits),
            Row("R0230", 0, "Loans and mortgages", y => c[Mortgages, y] + c[InternalLoans, y]),
            Item("R0270", 0, "Reinsurance recoverables", Recoverables),
            Row("R0280", 1, "Non-life and health similar to non-life", y => c[Recoverables, y] - book.Loans[Recoverables, y]),
            Row("R0290", 2, "Non-life excluding health", y => book.NonLife[Recoverables, y]),
            Row("R0300", 2, "Health similar to non-life", y => book.Health[Recoverables, y]),
            .. c.IfLoans(
                Row("R0310", 1, "Life and health similar to life", y => book.Loans[Recoverables, y]),
                Row("R0320", 2, "Health similar to life", y => Loans(book.Health, Recoverables, LoanHealthRecoverables, y)),
                Row("R0330", 2, "Life excluding health", y => Loans(book.NonLife, Recoverables, LoanHealthRecoverables, y))),
            Item("R0360", 0, "Insurance and intermediaries receivables", Receivables),
            Item("R0410", 0, "Cash and cash equivalents", Cash),
            Item("R0420", 0, "Any other assets", OtherAssets),
            Sum("R0500", "Total assets", EconomicAssets),
            Line.Heading("Liabilities"),
            Row("R0510", 0, "Technical provisions, non-life", y => c[TechnicalProvisions, y] - AllLife(y)),
            .. NonLife("Non-life excluding health", book.NonLife, "R0520", "R0540", "R0550"),
            .. NonLife("Health similar to non-life", book.Health, "R0560", "R0580", "R0590"),
            Row("R0600", 0, "Technical provisions, life", AllLife),
            .. Life("Health similar to life", book.Health, "R0610", "R0630", "R0640"),
            .. Life("Life excluding health", book.NonLife, "R0650", "R0670", "R0680"),
            Item("R0750", 0, "Provisions other than technical provisions", OtherProvisions),
            Item("R0780", 0, "Deferred tax liabilities", DeferredTaxLiabilities),
            Item("R0810", 0, "Financial liabilities other than debts owed to credit institutions", SeniorDebt),
            Item("R0820", 0, "Insurance and intermediaries payables", Payables),
            Item("R0850", 0, "Subordinated liabilities", SubordinatedDebt),
            Item("R0870", 1, "In basic own funds", SubordinatedDebt),
            Item("R0880", 0, "Any other liabilities", OtherLiabilities),
            Sum("R0900", "Total liabilities", EconomicLiabilities),
            Sum("R1000", "Excess of assets over liabilities", ExcessOfAssets),
        ])
        { Code = "S.02.01" };
    }
}
