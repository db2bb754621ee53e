using Projection.Actuarial.Plan;
using Projection.Engine.Rolling;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using static Projection.Engine.Importing.ImportDraft;

namespace Projection.Engine.Importing;

/// <summary>States the filed figures, so that the model opens on them.</summary>
internal sealed class FiledAlignment(ImportDraft draft, FiledLine[] lines, ImportTrials trials, FaultList faults)
{
    /// <summary>Relative: a smaller difference is the rounding of the filing.</summary>
    private const double Rounding = 1e-4;

    private Filing Filing => lines[0].Filing;

    /// <summary>
    /// The model without its filed figures, but for the deferred tax, which is an item of its balance sheet.
    /// </summary>
    public static Model Without(Model model)
    {
        var names = FiledFigures
            .All.Append(Input.FiledGaps)
            .Where(input => input != Input.FiledDeferredTax)
            .Select(Name)
            .ToHashSet();
        return model with
        {
            Statements = model.Statements.RemoveRange(
                model.Statements.Keys.Where(key => names.Contains(key.Assumption))
            ),
        };
    }

    public static double NetBestEstimate(FiledLine[] lines) => BestEstimate(lines) - Recoverables(lines);

    public static double BestEstimate(FiledLine[] lines) =>
        lines.Sum(line => line.ClaimsProvision + line.PremiumProvision)
        + lines[0].Filing.Sheet("R0620", "R0630", "R0660", "R0670");

    public static double Recoverables(FiledLine[] lines) =>
        lines.Sum(line => line.ClaimsRecoverables + line.PremiumRecoverables) + lines[0].Filing.Sheet("R0310");

    public static double FiledScr(Filing filing) =>
        filing.Requirement("R0220") is not 0 and var scr ? scr : filing.Sum("S.23.01", "C0010", "R0580");

    public static double FiledMcr(Filing filing) =>
        filing.Amount(new("S.28.01", "R0400", "C0070")) ?? filing.Sum("S.23.01", "C0010", "R0600");

    public void Provisions()
    {
        foreach (var line in lines)
        {
            string Cells(string rows) => $"S.17.01 {rows}, {line.ProvisionColumn}";
            var cedes = draft.Stated(ImportedBusiness.TreatyOf(line), Input.Type) is not null;
            draft.StateUnlessNil(
                line.Path,
                Input.FiledClaimsBestEstimate,
                line.ClaimsProvision,
                Cells("R0160 + R0010")
            );
            draft.StateUnlessNil(line.Path, Input.FiledPremiumBestEstimate, line.PremiumProvision, Cells("R0060"));
            draft.StateUnlessNil(
                line.Path,
                Input.FiledClaimsRecoverables,
                line.ClaimsRecoverables,
                Cells("R0240 + R0050")
            );
            if (line.PremiumRecoverables != 0 || (cedes && line.PremiumProvision != 0))
            {
                draft.State(line.Path, Input.FiledPremiumRecoverables, line.PremiumRecoverables, Cells("R0140"));
            }
        }

        if (Filing.Sheet("R0600") != 0 || Filing.Sheet("R0630", "R0670") != 0)
        {
            draft.State(
                Entity,
                Input.FiledBestEstimate,
                BestEstimate(lines),
                "The lines' best estimates, with the annuities of S.02.01 R0630 + R0670"
            );
        }

        if (Filing.Sheet("R0310") != 0)
        {
            draft.State(
                Entity,
                Input.FiledRecoverables,
                Recoverables(lines),
                "The lines' recoverables, with those on annuities of S.02.01 R0310"
            );
            draft.State(
                Entity,
                Input.AlignmentYears,
                100,
                "Recoverables on annuities last as long as the annuities do"
            );
        }

        draft.State(
            Entity,
            Input.FiledRiskMargin,
            Math.Max(0, ImportedSheet.RiskMargin(Filing)),
            "S.02.01 R0550 + R0590 + R0640 + R0680"
        );
        draft.State(
            Entity,
            Input.FiledGaps,
            Names.SnakeCase(FiledGaps.Lasting),
            "The filed risk margin belongs to a going concern"
        );
    }

    public void Requirements()
    {
        var own = trials.Open(draft.Model).Figures;
        void Module(Input filed, Figure modelled, string row)
        {
            // A long list's trials are on its totals, which miss some charges, so a filed figure is stated even if it
            // is met.
            if (Filing.Requirement(row) != 0 || own[modelled, 0] != 0)
            {
                var amount = Math.Abs(Filing.Requirement(row));
                draft.State(Entity, filed, filed == Input.FiledLacDeferredTaxes ? -amount : amount, $"S.25.01 {row}");
            }
        }

        Module(Input.FiledScrMarket, Figure.ScrMarket, "R0010");
        Module(Input.FiledScrDefault, Figure.ScrDefault, "R0020");
        Module(Input.FiledScrLife, Figure.ScrLife, "R0030");
        Module(Input.FiledScrHealth, Figure.ScrHealth, "R0040");
        Module(Input.FiledScrNonLife, Figure.ScrNonLife, "R0050");
        Module(Input.FiledScrOperational, Figure.ScrOperational, "R0130");
        Module(Input.FiledLacDeferredTaxes, Figure.LacDeferredTaxes, "R0150");
        draft.StateUnlessNil(
            Entity,
            Input.LacTechnicalProvisions,
            -Math.Abs(Filing.Requirement("R0140")),
            "S.25.01 R0140"
        );
        if (Differ(own[Figure.ScrIntangible, 0], Filing.Requirement("R0070")))
        {
            draft.State(Entity, Input.ScrIntangible, Math.Abs(Filing.Requirement("R0070")), "S.25.01 R0070");
        }

        draft.StateUnlessNil(
            Entity,
            Input.FiledMcrLinearNonLife,
            Math.Max(0, Filing.Sum("S.28.01", "C0010", "R0010")),
            "S.28.01 R0010"
        );
        if (Differ(Opening(Figure.Scr), FiledScr(Filing)))
        {
            draft.State(
                Entity,
                Input.FiledScr,
                FiledScr(Filing),
                "S.25.01 R0220, which its other rows do not quite give"
            );
        }

        MinimumCapital();
        EligibleOwnFunds();
    }

    /// <summary>
    /// Where the balance sheet has a statutory column, a level item that Solvency II does not see brings equity to it.
    /// </summary>
    public void StatutoryEquity()
    {
        if (Filing.Amount(new("S.02.01", "R1000", "C0020")) is not { } equity || equity == 0)
        {
            return;
        }

        var excess = Opening(Figure.Equity) - equity;
        var item = excess > 0 ? Input.OpeningUrr : Input.OpeningDeferredAcquisitionCosts;
        draft.StateUnlessNil(
            lines.MaxBy(line => line.Written)!.Path,
            item,
            Math.Abs(excess),
            "What brings statutory equity to S.02.01 R1000 C0020. It stays level, and is no part of own funds"
        );
    }

    private static bool Differ(double modelled, double filed) =>
        Math.Abs(modelled - filed) > Rounding * Math.Abs(filed);

    private double Opening(Figure figure) => trials.Open(draft.Model).Figures[figure, 0];

    private void MinimumCapital()
    {
        var mcr = FiledMcr(Filing);
        if (mcr <= 0 || !Differ(Opening(Figure.Mcr), mcr))
        {
            return;
        }

        var floor = Filing.Sum("S.28.01", "C0070", "R0350");
        var combined = Filing.Sum("S.28.01", "C0070", "R0340");
        var isAtFloor = combined > 0 && mcr > combined * (1 + Rounding);
        if (!Filing.Has("S.28.01") && Opening(Figure.McrFloor) < mcr)
        {
            draft.State(
                Entity,
                Input.FiledMcrLinearNonLife,
                Math.Max(0, mcr - Opening(Figure.McrLinearLife)),
                "The MCR of S.23.01 R0600, since S.28.01 was not given"
            );
        }
        else if (isAtFloor || Opening(Figure.McrFloor) >= mcr)
        {
            draft.State(
                Entity,
                Input.McrFloor,
                isAtFloor || floor == 0 ? mcr : floor,
                "S.28.01 R0350, or R0400, which is not the legal amount for these lines. Remove it to follow the law"
            );
        }
        else
        {
            var linear = Filing.Sum("S.28.01", "C0070", "R0300") is > 0 and var filed ? filed : mcr;
            draft.State(
                Entity,
                Input.FiledMcrLinearNonLife,
                Math.Max(0, linear - Opening(Figure.McrLinearLife)),
                "S.28.01 R0300, less the model's part for annuities"
            );
        }

        FilingChecks.Agree(
            new("The MCR of S.28.01 R0400", mcr),
            new("what its linear MCR and the SCR of S.25.01 R0220 give", Opening(Figure.Mcr)),
            Filing.Locate("S.28.01", "R0400"),
            "The model opens on the latter",
            faults
        );
    }

    private void EligibleOwnFunds()
    {
        var modelled = Opening(Figure.EligibleOwnFunds);
        if (Filing.Amount(new("S.23.01", "R0540", "C0010")) is not { } filed || !Differ(modelled, filed))
        {
            return;
        }

        FilingChecks.Agree(
            new("S.23.01 R0540", filed),
            new("what S.02.01 R1000 and the other rows of S.23.01 give", modelled),
            Filing.Locate("S.23.01", "R0540"),
            "R0540 is used, and own_funds_deductions takes up the difference",
            faults
        );
        for (var pass = 0; pass < 3 && Differ(Opening(Figure.EligibleOwnFunds), filed); pass++)
        {
            var deductions = draft.Value(Entity, Input.OwnFundsDeductions) + Opening(Figure.EligibleOwnFunds) - filed;
            draft.State(
                Entity,
                Input.OwnFundsDeductions,
                Math.Round(deductions, 3),
                "S.23.01 R0220 + R0230 + R0710 + R0740, with what else is needed to meet R0540"
            );
        }
    }
}
