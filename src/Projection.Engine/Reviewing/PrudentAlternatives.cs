using System.Globalization;
using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;

namespace Projection.Engine.Reviewing;

/// <summary>
/// For each default that is a judgement, the values that a validator might ask to see in its place.
/// </summary>
internal static class PrudentAlternatives
{
    private static readonly Dictionary<Input, double[]> Numbers = new()
    {
        [Input.BoundShare] = [0.25],
        [Input.NoticeMonths] = [2],
        [Input.MultiYearShare] = [1],
        [Input.RunOffGain] = [-0.02],
        [Input.ExpenseIndexation] = [1],
        [Input.AnnuityIndexation] = [1],
        [Input.AnnuityGrowth] = [0],
        [Input.AnnuityExpenseRate] = [0.01],
        [Input.HandlingRate] = [0.05],
        [Input.AdminRate] = [0.05],
        [Input.AcquisitionRate] = [0.1],
        [Input.OpeningCededPremium] = [0],
        [Input.NpFactor] = [1],
        [Input.TaxRate] = [0.3],
        [Input.PayoutRate] = [0.5],
        [Input.OverdueShare] = [0.1],
        [Input.InvestmentExpenseRate] = [0.001],
        [Input.ReinvestmentTerm] = [2, 10],
        [Input.SymmetricAdjustment] = [0.1],
        [Input.MortalityFactor] = [1.1],
        [Input.IncidenceFactor] = [1.1],
        [Input.UnemploymentFactor] = [1.1],
        [Input.LapseFactor] = [0.8, 1.2],
        [Input.PersistencePower] = [0.9],
    };

    private static readonly Dictionary<Input, string[]> Choices = new()
    {
        [Input.IndexBase] = ["opening"],
        [Input.TaxLossRule] = ["lost"],
        [Input.Rules] = ["current", "2027"],
        [Input.RiskMarginMethod] = ["drivers"],
        [Input.PremiumDate] = ["mid_year"],
        [Input.ReinsurerRating] = ["ccc"],
    };

    /// <summary>
    /// None for a default that is a fact, such as an opening balance of zero, or that is already the prudent choice.
    /// </summary>
    public static IEnumerable<(string Text, Statement Statement)> For(Assumption assumption) =>
        Choices.TryGetValue(assumption.Input, out var choices)
            ? choices.Select(choice => (choice, Statement.FromText(choice)))
            : Numbers
                .GetValueOrDefault(assumption.Input, [])
                .Select(number => (number.ToString(CultureInfo.InvariantCulture), Statement.FromNumber(number)));
}
