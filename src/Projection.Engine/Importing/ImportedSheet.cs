using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using static Projection.Engine.Importing.ImportDraft;

namespace Projection.Engine.Importing;

/// <summary>
/// States what the balance sheet and the own funds hold besides investments and technical provisions.
/// </summary>
internal sealed class ImportedSheet(ImportDraft draft, Filing filing, FaultList faults)
{
    private const double UsualTaxRate = 0.25;
    private const double DebtCoupon = 0.05;

    /// <summary>
    /// What the rows that cannot be stated as negative add to the excess of assets. Other items take it up.
    /// </summary>
    private double negativeRows;

    public static double NonLifeRecoverables(Filing filing) =>
        filing.Amount(new("S.02.01", "R0280", "C0010")) ?? filing.Sheet("R0270") - filing.Sheet("R0310");

    public static double RiskMargin(Filing filing) => filing.Sheet("R0550", "R0590", "R0640", "R0680");

    public static double NetDeferredTax(Filing filing) => filing.Sheet("R0780") - filing.Sheet("R0040");

    /// <param name="investments">The market value of the holdings.</param>
    /// <param name="netBestEstimate">Of all lines and annuities, less their recoverables.</param>
    public void State(double investments, double netBestEstimate)
    {
        var receivables = FromRows(Input.OpeningReceivables, "R0350", "R0360", "R0370", "R0380");
        var otherAssets = FromRows(Input.OpeningOtherAssets, "R0050", "R0190", "R0390", "R0400", "R0420");
        var intangibles = FromRows(Input.OpeningIntangibles, "R0030");
        draft.StateUnlessNil(Entity, Input.IntangiblesMarketValue, intangibles, "S.02.01 R0030");
        var payables = FromRows(Input.OpeningPayables, "R0820", "R0830", "R0840");
        var debts = Debts();
        var listed =
            filing.Sheet("R0740", "R0750", "R0760", "R0770", "R0790", "R0800", "R0810", "R0880")
            + Subordinated()
            - debts;

        var assets = investments + receivables + otherAssets + intangibles;
        var liabilities = netBestEstimate + RiskMargin(filing) + NetDeferredTax(filing) + payables + debts;
        var byRows = assets - liabilities - listed + negativeRows + SheetAssets.Total(filing) - investments;
        var excess = filing.Amount(new("S.02.01", "R1000", "C0010")) ?? byRows;
        FilingChecks.Agree(
            new("S.02.01 R1000", excess),
            new("the sum of the rows R0030 to R0880", byRows),
            filing.Locate("S.02.01", "R1000"),
            "R1000 is used, and other liabilities take up the difference",
            faults
        );
        var others = assets - liabilities - excess;
        draft.StateUnlessNil(
            Entity,
            Input.OpeningOtherLiabilities,
            Math.Max(0, others),
            "S.02.01 R0740 to R0770, R0790 to R0810, R0860 and R0880, with any rounding to R1000"
        );
        draft.StateUnlessNil(
            Entity,
            Input.OpeningOtherAssets,
            otherAssets + Math.Max(0, -others),
            "S.02.01 R0050 + R0190 + R0390 + R0400 + R0420, with any rounding to R1000"
        );
        if (draft.Value(Entity, Input.OpeningOtherAssets) > 0)
        {
            draft.State(Entity, Input.OtherAssetsAtRisk, 0, "Other assets are taken to bear no default risk");
        }

        draft.State(
            Entity,
            Input.OpeningEquitySource,
            Names.SnakeCase(EquitySource.Balance),
            "Statutory equity is what balances the opening sheet"
        );
        OwnFunds();
        Tax();
        Receivables();
    }

    private double FromRows(Input input, params string[] rows)
    {
        var amount = Math.Max(0, filing.Sheet(rows));
        var sign = input == Input.OpeningPayables ? -1 : 1;
        negativeRows += sign * (filing.Sheet(rows) - amount);
        draft.StateUnlessNil(Entity, input, amount, $"S.02.01 {string.Join(" + ", rows)}");
        return amount;
    }

    private double Subordinated() => Math.Max(filing.Sheet("R0850"), filing.Sheet("R0860", "R0870"));

    /// <summary>Returns their total.</summary>
    private double Debts()
    {
        double[] byTier =
        [
            .. Enumerable.Range(3, 3).Select(column => Math.Max(0, filing.Sum("S.23.01", $"C00{column}0", "R0140"))),
        ];
        var total = filing.Sheet("R0870") > 0 ? filing.Sheet("R0870") : Math.Min(Subordinated(), byTier.Sum());
        byTier = byTier.Sum() > 0 ? byTier : [0, 1, 0];
        var rows = new List<TableRow>();
        foreach (var (place, amount) in byTier.Index().Where(tier => total * tier.Item > 0))
        {
            var name = $"Subordinated debt, tier {place + 1}";
            rows.Add(
                TableRow.Create(
                    TableKinds.Debts,
                    ("name", name),
                    ("amount", Math.Round(total * amount / byTier.Sum(), 6)),
                    ("tier", place + 1),
                    ("coupon", DebtCoupon)
                )
            );
            draft.RowNotes[name] = "S.02.01 R0870, in the tiers of S.23.01 R0140. The coupon is a guess";
        }

        if (rows.Count > 0)
        {
            draft.Model = draft.Model.With(TableKinds.Debts, [.. rows]);
            draft.Guesses.Add(
                new(Entity, "debts", "Subordinated debt pays 5%, and is never repaid", "7%", model =>
                    model.With(TableKinds.Debts, [.. rows.Select(row => row.With("coupon", 0.07))])
                )
            );
        }

        return Math.Max(0, total);
    }

    private void OwnFunds()
    {
        void Take(Input input, double amount, string cells) =>
            draft.StateUnlessNil(Entity, input, Math.Max(0, amount), cells);

        Take(
            Input.ShareCapital,
            filing.Sum("S.23.01", "C0010", "R0010", "R0030", "R0040"),
            "S.23.01 R0010 + R0030 + R0040"
        );
        Take(Input.OpeningDividendDue, filing.Sum("S.23.01", "C0060", "R0720"), "S.23.01 R0720");
        Take(Input.AncillaryOwnFunds, filing.Sum("S.23.01", "C0010", "R0400"), "S.23.01 R0400");
        var deductions =
            filing.Sum("S.23.01", "C0010", "R0220", "R0230") + filing.Sum("S.23.01", "C0060", "R0710", "R0740");
        Take(Input.OwnFundsDeductions, deductions, "S.23.01 R0220 + R0230 + R0710 + R0740");
        Take(Input.CapitalAddOn, filing.Requirement("R0210"), "S.25.01 R0210");
    }

    private void Tax()
    {
        var loss = filing.Requirement("R0100") + filing.Requirement("R0130") + filing.Requirement("R0140");
        var absorbed = Math.Abs(filing.Requirement("R0150"));
        var maximum = Math.Max(absorbed, Math.Abs(filing.Requirement("R0690")));
        var implied = Rate(maximum, loss, 0.9);
        if (filing.Requirement("R0690") != 0 || implied > UsualTaxRate)
        {
            draft.State(
                Entity,
                Input.TaxRate,
                implied,
                "S.25.01 R0690, or R0150 if it is larger, over R0100 + R0130 + R0140"
            );
        }
        else
        {
            draft.Suppose(
                Entity,
                Input.TaxRate,
                UsualTaxRate,
                "The filing shows no maximum loss absorption to tell it",
                alternative: 0.3
            );
        }

        draft.State(Entity, Input.FiledDeferredTax, NetDeferredTax(filing), "S.02.01 R0780 less R0040");
        if (NetDeferredTax(filing) < 0)
        {
            draft.State(
                Entity,
                Input.DeferredTaxRecognition,
                1,
                "S.02.01 R0040 shows that net tax assets are recognised"
            );
        }
    }

    private void Receivables()
    {
        var overdue = filing.Sum("S.26.02", "C0050", "R0310");
        draft.StateUnlessNil(
            Entity,
            Input.OverdueShare,
            Rate(overdue, overdue + filing.Sum("S.26.02", "C0050", "R0320")),
            "S.26.02 R0310 over R0310 + R0320"
        );
    }
}
