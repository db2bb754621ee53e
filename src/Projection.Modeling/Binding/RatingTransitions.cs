using Projection.Actuarial.Assets;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Rules;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Binding;

/// <summary>Reads the model's transition matrix.</summary>
internal static class RatingTransitions
{
    /// <summary>What the rounding of a published matrix may leave.</summary>
    private const double Tolerance = 1e-3;

    /// <summary>A stress on migration would otherwise show no effect, and say nothing.</summary>
    public static void WarnIfMissed(Model model, FaultList faults)
    {
        var factor = Names.SnakeCase(Input.DowngradeFactor);
        var uses = model
            .Statements.Where(stated => stated.Key.Assumption == factor)
            .Select(stated => stated.Value.Source)
            .Concat(
                model
                    .Scenarios.SelectMany(scenario => scenario.Changes)
                    .Where(change => Names.Same(change.Assumption, factor))
                    .Select(change => change.Source)
            );
        foreach (var source in model.Rows(AssetTableKinds.RatingTransitions).Count == 0 ? uses : [])
        {
            faults.Warn(
                source.Where,
                $"{factor} has no effect without the table {AssetTableKinds.RatingTransitions}",
                "State that table"
            );
        }
    }

    /// <summary>Null if the model has none, or after a fault.</summary>
    /// <param name="isWhole">Whether every row was read, so that a missing one is a fault of its own.</param>
    public static RatingMigration? Bind(List<TableRow> rows, bool isWhole, FaultList faults)
    {
        var found = new RatingTransition?[RatingMigration.Default];
        var errors = faults.Refusals;
        foreach (var row in rows)
        {
            var written = row.Text("rating")!;
            var rating = Ratings.Parse(row.Text("rating")!);
            if (rating is null or Rating.Unrated || written.ToUpperInvariant() is "D" or "SD" or "RD")
            {
                faults.Error(
                    row.Where("rating"),
                    $"'{written}' is not a rating that migrates",
                    "Give one row for each of AAA, AA, A, BBB, BB, B and CCC, and no other"
                );
            }
            else if (found[(int)rating] is not null)
            {
                faults.Error(
                    row.Where("rating"),
                    $"{written} is a second row for {Grade((int)rating)}",
                    "Give one row for each letter grade, without notches"
                );
            }
            else
            {
                found[(int)rating] = Transition(row, faults);
            }
        }

        string[] missing = [.. Enumerable.Range(0, found.Length).Where(step => found[step] is null).Select(Grade)];
        if (rows.Count > 0 && missing.Length > 0 && isWhole && faults.Refusals == errors)
        {
            faults.Error(
                rows[0].Source.Where,
                $"The table {rows[0].Kind} has no row for {string.Join(", ", missing)}",
                "Give one for each rating from AAA to CCC"
            );
        }

        return missing.Length == 0 && faults.Refusals == errors ? new([.. found.OfType<RatingTransition>()]) : null;
    }

    private static string Grade(int step) => AssetTableKinds.Outcomes[step].ToUpperInvariant();

    private static RatingTransition Transition(TableRow row, FaultList faults)
    {
        var rating = row.Text("rating");
        var errors = faults.Refusals;
        foreach (
            var column in AssetTableKinds
                .Outcomes.Concat(["spread", "recovery"])
                .Where(column => row.Number(column) is > 1 or < 0)
        )
        {
            faults.Error(
                row.Where(column),
                $"The row {rating} has {row[column]} under {column}",
                "Give a fraction from 0 to 1: 0.05 or 5%"
            );
        }

        double[] probabilities = [.. AssetTableKinds.Outcomes.Select(outcome => row.Number(outcome) ?? 0)];
        var sum = probabilities.Sum();
        if (Math.Abs(sum - 1) > Tolerance + 1e-12 && faults.Refusals == errors)
        {
            faults.Error(
                row.Source.Where,
                $"The transitions from {rating} add to {sum:0.#####}, not 1",
                "Correct them; share out any withdrawn ratings among the others"
            );
        }

        if (probabilities[RatingMigration.Default] > 0 && row.Number("recovery") is null)
        {
            faults.Error(
                row.Where("recovery"),
                $"{rating} can default, but has no recovery",
                "Give the share of the nominal that is paid, such as 40%"
            );
        }

        return new(
            Array.ConvertAll(probabilities, probability => probability / sum),
            row.Number("spread")!.Value,
            row.Number("recovery") ?? 0
        );
    }
}
