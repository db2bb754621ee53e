using Projection.Actuarial.Plan;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using static Projection.Engine.Importing.ImportDraft;

namespace Projection.Engine.Importing;

/// <summary>Makes a segment of each line of business, and a treaty for what it cedes.</summary>
/// <param name="earlier">The filings of earlier years, the latest first.</param>
internal sealed class ImportedBusiness(
    ImportDraft draft,
    FiledLine[] lines,
    IReadOnlyList<Filing> earlier,
    FaultList faults
)
{
    private const double HighestLossRatio = 3;
    private const double LossRatioTried = 0.05;
    private const double GrowthTried = 1.05;

    private Filing Filing => lines[0].Filing;

    public static string TreatyOf(FiledLine line) => Node.TreatyPath(Entity, $"{Names.SnakeCase(line.Line)}_treaties");

    public void State()
    {
        foreach (var line in lines)
        {
            draft.Add(new(line.Path, NodeKind.Segment));
            draft.State(
                line.Path,
                Input.LineOfBusiness,
                Names.SnakeCase(line.Line),
                $"S.05.01 {line.PremiumColumn}, S.17.01 {line.ProvisionColumn}"
            );
            Premiums(line);
            LossRatio(line);
            Expenses(line);
            new ImportedClaims(draft, line, faults).State(isOnlyLine: lines.Length == 1);
            SpecificParameters.State(draft, line);
        }

        foreach (var line in lines.Where(line => line.Written > 0 && line.Earned > 0 && line.Account("R0240") > 0))
        {
            Treaty(line);
        }

        draft.Guesses.Add(
            new(
                Entity,
                Name(Input.WrittenPremium),
                "Each line writes the filed premium again in every year",
                "5% more each year",
                Growing
            )
        );
        OtherExpenses();
    }

    private static Model Growing(Model model, FiledLine line)
    {
        var premiums = Enumerable
            .Range(1, model.Settings.Horizon + 2)
            .Select(year => Math.Max(0, line.Written) * Math.Pow(GrowthTried, year));
        return model.With(
            line.Path,
            Name(Input.WrittenPremium),
            Statement.From(model.Settings.Calendar.FirstPlanYear, premiums)
        );
    }

    /// <summary>Whether the supervisory template gives the line's expenses by kind, gross of reinsurance.</summary>
    private static bool HasExpensesByKind(FiledLine line) =>
        line.Account("R0610", "R0620", "R0630", "R0910", "R0920", "R0930", "R1010", "R1020", "R1030") > 0;

    private Model Growing(Model model) => lines.Aggregate(model, Growing);

    private void Premiums(FiledLine line)
    {
        string Cells(string rows) => $"S.05.01 {rows}, {line.PremiumColumn}";
        var written = Math.Max(0, line.Written);
        draft.State(line.Path, Input.OpeningWrittenPremium, written, Cells("R0110 + R0120 + R0130"));
        draft.State(line.Path, Input.WrittenPremium, written, "A guess. The filed premium, held level");
        draft.State(line.Path, Input.OpeningEarnedPremium, Math.Max(0, line.Earned), Cells("R0210 + R0220 + R0230"));
        draft.StateUnlessNil(
            line.Path,
            Input.OpeningCededPremium,
            Math.Clamp(line.Account("R0240"), 0, Math.Max(0, line.Earned)),
            Cells("R0240")
        );

        var priorTotal = Filing.Sum("S.26.06", "C0020", "R0250");
        var earned = lines.Sum(other => Math.Max(0, other.Earned));
        if (earlier.FirstOrDefault(filing => filing.Year == draft.Year - 1) is { } previous)
        {
            draft.State(
                line.Path,
                Input.PriorEarnedPremium,
                Math.Max(0, new FiledLine(previous, line.Place).Earned),
                $"{Cells("R0210 + R0220 + R0230")} of {previous.Year}"
            );
        }
        else if (priorTotal > 0 && earned > 0)
        {
            draft.State(
                line.Path,
                Input.PriorEarnedPremium,
                priorTotal * Math.Max(0, line.Earned) / earned,
                "S.26.06 R0250, split by earned premium"
            );
        }
    }

    private void LossRatio(FiledLine line)
    {
        FiledLine[] years = [line, .. earlier.Select(filing => new FiledLine(filing, line.Place))];
        var pooled = years.Sum(year => year.Earned) > 0 ? years : lines;
        var ratio = Rate(pooled.Sum(year => year.Claims), pooled.Sum(year => year.Earned), HighestLossRatio);
        var source = pooled == years ? line.PremiumColumn : "all lines, since this one earned nothing";
        var note =
            $"S.05.01 R0310 + R0320 + R0330 over earned premium, {source}, in {years.Length} filed year(s). It holds the run-off of earlier years";
        if (line.Written > 0)
        {
            draft.Suppose(line.Path, Input.LossRatio, ratio, note, ratio + LossRatioTried);
        }
        else
        {
            draft.State(line.Path, Input.LossRatio, ratio, note);
        }
    }

    private void Expenses(FiledLine line)
    {
        void StateRate(Input rate, double amount, double over, string source) =>
            draft.StateUnlessNil(
                line.Path,
                rate,
                Rate(amount, over, rate == Input.AcquisitionRate ? 3 : 1),
                $"S.05.01 {source}, {line.PremiumColumn}"
            );

        if (!HasExpensesByKind(line))
        {
            StateRate(
                Input.AdminRate,
                line.Account("R0550") / 3,
                line.Written,
                "a third of R0550 over written premium, net of reinsurance commission"
            );
            StateRate(
                Input.AcquisitionRate,
                2 * line.Account("R0550") / 3,
                line.Written,
                "two thirds of R0550 over written premium, net of reinsurance commission"
            );
            return;
        }

        StateRate(
            Input.AdminRate,
            line.Account("R0610", "R0620", "R0630", "R1010", "R1020", "R1030"),
            line.Written,
            "R0610 to R0630 and R1010 to R1030 over written premium"
        );
        StateRate(
            Input.AcquisitionRate,
            line.Account("R0910", "R0920", "R0930"),
            line.Written,
            "R0910 to R0930 over written premium"
        );
        StateRate(
            Input.HandlingRate,
            line.Account("R0810", "R0820", "R0830"),
            line.Claims,
            "R0810 to R0830 over claims"
        );
        if (draft.Value(line.Path, Input.HandlingRate) > 0)
        {
            draft.State(line.Path, Input.HandlingReserveRate, 0, "The templates show no handling reserve apart");
        }
    }

    private void Treaty(FiledLine line)
    {
        var treaty = TreatyOf(line);
        var premiumShare = Rate(line.Account("R0240"), line.Earned);
        var claimsShare = line.Claims > 0 ? Rate(line.Account("R0340"), line.Claims) : premiumShare;
        draft.Add(new(treaty, NodeKind.Treaty) { Covers = [line.Path] });
        draft.State(
            treaty,
            Input.Type,
            Names.SnakeCase(TreatyType.Rates),
            "All the line's treaties, as rates. It gives no relief on catastrophes and, from 2027, no factor for non-proportional cover"
        );
        draft.State(
            treaty,
            Input.PremiumShare,
            premiumShare,
            $"S.05.01 R0240 over earned premium, {line.PremiumColumn}"
        );
        var tried = Math.Min(premiumShare, 0.9 * claimsShare);
        draft.Suppose(
            treaty,
            Input.ClaimsShare,
            claimsShare,
            $"S.05.01 R0340 over gross claims, {line.PremiumColumn}, in one year",
            claimsShare > 0 ? tried : premiumShare
        );
        if (HasExpensesByKind(line))
        {
            var commission = line.Account("R0640", "R0840", "R0940", "R1040");
            draft.StateUnlessNil(
                treaty,
                Input.CommissionRate,
                Rate(commission, line.Account("R0240")),
                $"S.05.01 R0640 + R0840 + R0940 + R1040 over R0240, {line.PremiumColumn}"
            );
        }
    }

    /// <summary>The expenses that no rate on a premium carries.</summary>
    private void OtherExpenses()
    {
        var withoutPremium = FiledLine.All(Filing).Where(line => line.Written <= 0).Sum(line => line.Account("R0550"));
        var other = Filing.Sum("S.05.01", "C0200", "R1200", "R1210") + withoutPremium;
        var input = other > 0 ? Input.OtherNonTechnicalCharges : Input.OtherNonTechnicalIncome;
        draft.StateUnlessNil(
            Entity,
            input,
            Math.Abs(other),
            "S.05.01 R1200 or R1210, with R0550 of the lines that write no premium"
        );
    }
}
