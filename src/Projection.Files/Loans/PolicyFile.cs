using Projection.Actuarial.Business.Loans;
using Projection.Files.Output;
using Projection.Files.Tables;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Notation;

namespace Projection.Files.Loans;

/// <summary>Reads and writes a file of loan policies, one a row.</summary>
internal static class PolicyFile
{
    /// <summary>Past so many, faults are only counted.</summary>
    private const int MostFaults = 50;

    public static string[] Headings { get; } = [PolicyColumns.Id, .. PolicyColumns.All.Select(column => column.Name)];

    /// <summary>Null if any row has a fault: no policy is ever left out.</summary>
    /// <param name="open">Reads the table, and sends its faults to the list that it is given.</param>
    public static PolicyBook? Read(Func<FaultList, Table> open, FaultList faults)
    {
        var own = new FaultList();
        var table = open(own);
        var ids = table.Find(PolicyColumns.Id, "policy", "policy id", "contrat");
        var columns = Columns(table);
        var policies = new LoanPolicy[own.HasErrors ? 0 : table.RowCount];
        var values = PolicyColumns.All.Select(column => column.Default ?? 0).ToArray();
        var faulty = 0;
        RefuseOthers(table, [ids, .. columns]);
        for (var row = 0; row < policies.Length; row++)
        {
            var before = own.Refusals;
            for (var i = 0; i < columns.Length; i++)
            {
                values[i] = columns[i] is { } column ? Value(PolicyColumns.All[i], column[row]) : values[i];
            }

            foreach (
                var fault in own.Refusals == before
                    ? PolicyCheck.Faults(policies[row] = PolicyColumns.Policy(values))
                    : []
            )
            {
                own.Error(
                    columns[Array.IndexOf(Headings, fault.Column) - 1]?[row].Where ?? table.Locate(row),
                    fault.Cause,
                    fault.Mend
                );
            }

            faulty += own.Refusals > before ? 1 : 0;
            own.KeepFirstErrors(MostFaults);
        }

        if (table.RowCount == 0 && !own.HasErrors)
        {
            own.Error(table.Where, "the file holds no policy", "Add a row for each");
        }

        own.Warnings.ToList().ForEach(warning => faults.Warn(warning.Where, warning.Cause, warning.Mend));
        own.Errors.ToList().ForEach(error => faults.Error(error.Where, error.Cause, error.Mend));
        if (own.Errors.Count == MostFaults && own.Refusals > MostFaults)
        {
            faults.Warn(
                table.Sheet.Where,
                $"{faulty:N0} of the {table.RowCount:N0} policies have a fault; {own.Refusals - MostFaults:N0} more faults follow the {MostFaults} that are listed",
                "Mend those, and check again"
            );
        }

        return own.HasErrors ? null : PolicyBook.FromPolicies(policies, ids is null ? null : row => ids[row].Text);
    }

    public static void Write(PolicyBook book, CsvOutput csv)
    {
        var (headings, rows) = Layout(book);
        csv.Texts(headings).EndRow();
        foreach (var row in rows)
        {
            foreach (var cell in row)
            {
                _ = cell.Text is { } text ? csv.Text(text) : csv.Number(cell.Number);
            }

            csv.EndRow();
        }
    }

    /// <summary>Columns that hold nothing but their default are left out.</summary>
    public static (string[] Headings, IEnumerable<Datum[]> Rows) Layout(PolicyBook book)
    {
        var policies = book.Policies;
        var first = book.Ids().Any() ? 1 : 0;
        var columns = PolicyColumns
            .All.Where(column =>
                column.Default is not { } usual || Array.Exists(policies, policy => !column.Of(policy).Equals(usual))
            )
            .ToArray();
        return ([.. Enumerable.Repeat(PolicyColumns.Id, first), .. columns.Select(column => column.Name)], Rows());

        IEnumerable<Datum[]> Rows()
        {
            var sexes = Names.All<Sex>();
            var types = Names.All<LoanType>();
            using var ids = book.Ids().GetEnumerator();
            foreach (var policy in policies)
            {
                var row = new Datum[first + columns.Length];
                row[0] = ids.MoveNext() ? ids.Current : default(Datum);
                for (var i = 0; i < columns.Length; i++)
                {
                    var value = columns[i].Of(policy);
                    row[first + i] = columns[i].Type switch
                    {
                        PolicyValue.Flag => value == 1 ? "yes" : "no",
                        PolicyValue.Sex => sexes[(int)value],
                        PolicyValue.LoanType => types[(int)value],
                        _ => new Datum(double.IsNaN(value) ? null : value, null),
                    };
                }

                yield return row;
            }
        }
    }

    private static Column?[] Columns(Table table) =>
        [
            .. PolicyColumns.All.Select(column =>
                column.Default is null
                    ? table.Require(column.Name, column.Aliases)
                    : table.Find(column.Name, column.Aliases)
            ),
        ];

    /// <summary>A misspelt column would silently give every policy its default.</summary>
    private static void RefuseOthers(Table table, Column?[] known)
    {
        var absent = Headings.Where((_, i) => known[i] is null).ToList();
        foreach (
            var other in table
                .Columns.Except(known)
                .OfType<Column>()
                .Where(column => !Tables.Headings.IsRemark(column.Name))
        )
        {
            if (Names.Misspelt(other.Name, absent) is { } meant)
            {
                other.Header.Error(
                    $"a policy file has no column {UserText.Quote(other.Name)}",
                    $"The nearest is '{meant}'"
                );
            }
            else
            {
                table.Sheet.Faults.Warn(
                    other.Header.Where,
                    $"a policy file has no column {UserText.Quote(other.Name)}, so it is not read",
                    Names.Suggest(other.Name, Headings)
                );
            }
        }
    }

    private static double Value(PolicyColumn column, Cell cell) =>
        column.Type switch
        {
            _ when column.Default is { } usual && cell.IsMissing => usual,
            PolicyValue.Flag => cell.Span is "yes" || (cell.Span is not "no" && cell.Flag() == true) ? 1 : 0,
            PolicyValue.Sex => (int)SexOf(cell),
            PolicyValue.LoanType => (int)(cell.Span is "annuity" ? LoanType.Annuity : TypeOf(cell)),
            PolicyValue.Whole => WholeNumber(column, cell),
            _ => cell.Number() ?? 0,
        };

    private static double WholeNumber(PolicyColumn column, Cell cell)
    {
        if (cell.Whole() is not { } value)
        {
            return 0;
        }

        return value >= 0 && value <= PolicyColumns.Largest(column)
            ? value
            : Refuse(
                cell,
                $"{column.Name} is {value}",
                value < 0 ? "Give zero or more" : "Give a smaller number, in the unit of the column's name"
            );
    }

    /// <summary>The usual spellings are folded without making a string.</summary>
    private static string FoldedSex(Cell cell) =>
        cell.Span switch
        {
            "male" or "M" => "m",
            "female" or "F" => "f",
            _ => Names.Fold(cell.Text),
        };

    private static Sex SexOf(Cell cell) =>
        FoldedSex(cell) switch
        {
            "m" or "male" or "man" or "h" or "homme" => Sex.Male,
            "f" or "female" or "woman" or "femme" => Sex.Female,
            _ => (Sex)Refuse(
                cell,
                cell.IsEmpty ? "the cell is empty, but needs a sex" : $"{UserText.Quote(cell.Span)} is not a sex",
                "Enter male or female, or M or F"
            ),
        };

    private static LoanType TypeOf(Cell cell) =>
        Names.Fold(cell.Text) switch
        {
            "infine" => LoanType.Bullet,
            "constantamortization" or "amortissementconstant" => LoanType.ConstantAmortisation,
            _ => cell.Choice<LoanType>() ?? default,
        };

    private static int Refuse(Cell cell, string cause, string mend)
    {
        cell.Error(cause, mend);
        return 0;
    }
}
