using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Models;

namespace Projection.Modeling.Edits;

/// <summary>
/// Merges a statement that both the files and the journal changed. Values by year are judged year by year.
/// </summary>
internal sealed class StatementMerge(ThreeWay threeWay, StatementKey key, Source where)
{
    private readonly string subject = StatementCheck.Subject(key.Assumption, key.Node);

    public Statement? Merge(Statement? imported, Statement? files, Statement? journal)
    {
        if (Assumptions.Find(key.Assumption) is not { Shape: Shape.Yearly or Shape.YearEnd or Shape.ByAccidentYear })
        {
            return Whole(imported, files, journal);
        }

        var merged = ThreeWay.Item(Base(imported), Base(files), Base(journal), Bases) ?? new() { Source = where };
        foreach (
            var year in YearValue
                .Years(imported, files, journal)
                .Where(year =>
                    (imported?.Exceptions[year] ?? files?.Exceptions[year] ?? journal?.Exceptions[year]) is not null
                )
        )
        {
            var was = YearValue.FromStatement(imported, year);
            var inFiles = YearValue.FromStatement(files, year);
            var inJournal = YearValue.FromStatement(journal, year);
            Side side;
            if (was == inFiles && was == inJournal)
            {
                side = imported?.Exceptions[year] == files?.Exceptions[year] ? Side.Journal : Side.Files;
            }
            else
            {
                side = threeWay.Winner(was, inFiles, inJournal, $"{subject} in {year}", where, value =>
                    Wording.Describe(key.Assumption, value)
                );
            }

            var winner = side == Side.Files ? files : journal;
            if (
                YearValue.FromStatement(winner, year).Number is { } number
                && (winner!.Exceptions[year] is not null || YearValue.FromStatement(merged, year).Number != number)
            )
            {
                merged = merged with { Exceptions = merged.Exceptions.With(year, number) };
            }
        }

        return merged.HasBase || merged.Exceptions.Count > 0 ? merged : null;
    }

    private static Statement? Base(Statement? statement) =>
        statement is null || statement with { Exceptions = NumberMap.Empty } is var plain && plain == new Statement()
            ? null
            : statement with
            {
                Exceptions = NumberMap.Empty,
            };

    private Statement? Whole(Statement? imported, Statement? files, Statement? journal) =>
        threeWay.Value(imported, files, journal, subject, where, statement =>
            Wording.Describe(key.Assumption, statement)
        );

    private Statement? Bases(Statement? imported, Statement? files, Statement? journal)
    {
        if (
            imported is not { Values.Count: > 0 }
            || files is not { Values.Count: > 0 }
            || journal is not { Values.Count: > 0 }
        )
        {
            return Whole(imported, files, journal);
        }

        T Option<T>(string name, Func<Statement, T> get) =>
            threeWay.Value(get(imported), get(files), get(journal), $"The {name} of {subject}", where, value =>
                $"{value}" is { Length: > 0 } text ? text : Wording.NotStated
            );
        double? In(int year) =>
            threeWay.Value(
                imported.Values[year],
                files.Values[year],
                journal.Values[year],
                $"{subject} in {year}",
                where,
                value => Wording.Describe(key.Assumption, new YearValue(value, null))
            );
        return files with
        {
            Values = new(
                YearValue
                    .Years(imported, files, journal)
                    .Select(year => (year, Value: In(year)))
                    .Where(x => x.Value is not null)
                    .Select(x => (x.year, x.Value!.Value))
            ),
            Key = Option("key", statement => statement.Key),
            Crystallisation = Option("crystallisation", statement => statement.Crystallisation),
            CrystalliseAfter = Option("crystallise_after", statement => statement.CrystalliseAfter),
        };
    }
}
