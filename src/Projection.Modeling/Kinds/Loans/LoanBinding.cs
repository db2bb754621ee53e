using System.Globalization;
using Projection.Actuarial.Business.Loans;
using Projection.Actuarial.Plan;
using Projection.Modeling.Binding;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Modeling.Kinds.Loans;

/// <summary>Finds the policies, tables and rating factors of a segment of loans.</summary>
internal sealed class LoanBinding(
    Node segment,
    Inheritance inheritance,
    StatedAssumptions stated,
    ModelTables tables,
    FaultList faults
)
{
    private readonly List<TableRow> used = [];
    private readonly ILookup<string, TableRow> byName = tables
        .Sound(LoanTableKinds.Rates)
        .ToLookup(row => row.Text("table")!, Names.Comparer);

    /// <summary>Null after a fault.</summary>
    public BoundLoans? Bind()
    {
        var errors = faults.Refusals;
        var book = Book();
        if (tables.IsDamaged(LoanTableKinds.Rates) || tables.IsDamaged(LoanTableKinds.RatingFactors))
        {
            return null;
        }

        var basis = Tables(book?.Traits ?? PolicyTraits.None);
        string[] names =
        [
            .. Assumptions
                .WithTrait(AssumptionTrait.NamesTable)
                .Where(table => table.Input != Input.PolicyFile)
                .Select(table => inheritance.Text(segment, table.Input)?.Statement.Text ?? ""),
        ];
        return book is null || faults.Refusals > errors ? null : new(book, basis, names, [.. used]);
    }

    /// <param name="traits">The covers that the book has, whose tables are required.</param>
    private LoanBasis Tables(PolicyTraits traits)
    {
        NamedRates? Needed(Input input, PolicyTraits cover) =>
            Named(input) ?? (traits.HasFlag(cover) ? Missing(input, cover) : null);
        var mortality = Needed(Input.MortalityTable, PolicyTraits.None)?.BySex(maySurvive: true) ?? 0;
        var incidence = Needed(Input.IncidenceTable, PolicyTraits.DisabilityCover)?.BySex(maySurvive: false) ?? 0;
        var persistence = Needed(Input.PersistenceTable, PolicyTraits.DisabilityCover)?.Law(mayRise: false)
            ?? PersistenceLaw.None;
        return new LoanBasis
        {
            Mortality = mortality,
            Incidence = incidence,
            Persistence = persistence,
            ReservingMortality = Named(Input.ReservingMortalityTable)?.BySex(maySurvive: true) ?? mortality,
            ReservingIncidence = Named(Input.ReservingIncidenceTable)?.BySex(maySurvive: false) ?? incidence,
            ReservingPersistence = Named(Input.ReservingPersistenceTable)?.Law(mayRise: true) ?? persistence,
            Lapse = Named(Input.LapseTable)?.Curve(1) ?? 0,
            Selection = Named(Input.SelectionTable)?.Curve(20) ?? 1,
            AccidentalShare = Needed(Input.AccidentalShareTable, PolicyTraits.AccidentalCover)?.Curve(1) ?? 0,
            Unemployment = Needed(Input.UnemploymentTable, PolicyTraits.UnemploymentCover)?.Curve(1) ?? 0,
            DeathTariff = Needed(Input.DeathTariffTable, PolicyTraits.DeathCover)?.Curve(1) ?? 0,
            DisabilityTariff = Needed(Input.DisabilityTariffTable, PolicyTraits.DisabilityCover)?.Curve(1) ?? 0,
            AccidentalTariff = Needed(Input.AccidentalTariffTable, PolicyTraits.AccidentalCover)?.Curve(1) ?? 0,
            UnemploymentTariff = Needed(Input.UnemploymentTariffTable, PolicyTraits.UnemploymentCover)?.Curve(1) ?? 0,
            Deformation = Named(Input.DeformationTable)?.Deformation() ?? [new(0, 1)],
            ManagementCommission = Named(Input.ManagementCommissionTable)?.Curve(1) ?? 0,
            RatingFactors = new(Factors()),
        };
    }

    /// <summary>Policies whose cover is over give zeros; none is left out without a word.</summary>
    public void Warn(BoundLoans loans, Basis basis)
    {
        var policies = loans.Book.File.Policies;
        var shift = (int)basis[Input.AgeShift];
        var where = segment.Source.Where;
        void List(Func<LoanPolicy, bool> holds, string what, string mend)
        {
            if (Enumerable.Range(0, policies.Length).Where(row => holds(policies[row])).ToList() is [_, ..] rows)
            {
                var ids = loans.Book.File.Ids().Take(rows[Math.Min(rows.Count, 5) - 1] + 1).ToList();
                var first = string.Join(
                    ", ",
                    rows.Take(5).Select(row => ids.Count > 0 && ids[row].Length > 0 ? ids[row] : $"number {row + 1}")
                );
                faults.Warn(
                    where,
                    $"{segment.Path} has {rows.Count:N0} {(rows.Count == 1 ? "policy" : "policies")} {what}: {first}{(rows.Count > 5 ? ", …" : "")}",
                    mend
                );
            }
        }

        List(
            policy => policy.RemainingMonths == 0,
            "past the term of the loan, with no flows",
            "Check elapsed_months and term_months, or remove them"
        );
        List(
            policy => policy.RemainingMonths > 0 && policy.Age + shift >= basis[Input.DeathAgeLimit],
            "past death_age_limit, with no flows",
            "Check their ages and the limit"
        );
        List(
            policy => policy.DisabledMonths is not null && policy.Age + shift >= basis[Input.DisabilityAgeLimit],
            "with an open claim past disability_age_limit, which is not paid",
            "Check their ages and the limit"
        );
        if (loans.Book.HasOpenClaims != basis[Input.OpeningDisabilityReserve] > 0)
        {
            faults.Warn(
                where,
                loans.Book.HasOpenClaims
                    ? $"{segment.Path} has open claims and no opening_disability_reserve, so its first year bears their whole cost"
                    : $"{segment.Path} has an opening_disability_reserve and no open claim, so its first year releases it all",
                loans.Book.HasOpenClaims ? "State the booked reserve" : "Fill disabled_months for the claims in payment"
            );
        }
    }

    private LoanBook? Book()
    {
        var files = tables.Sound(LoanTableKinds.Policies);
        var named = inheritance.Text(segment, Input.PolicyFile);
        TableRow? row;
        if (named is null)
        {
            row = files is [var only] ? only : null;
        }
        else
        {
            row = files.Find(file => Names.Same(file.Text("name")!, named.Statement.Text!));
        }

        if (
            row?.Book is null
            && !tables.IsDamaged(LoanTableKinds.Policies)
            && !stated.WasRefused(segment, Input.PolicyFile)
        )
        {
            faults.Error(
                named?.Where ?? segment.Source.Where,
                named is null
                    ? $"{segment.Path} has no policy_file"
                    : $"There is no policy file '{named.Statement.Text}'",
                files.Count == 0
                    ? "List it under 'tables', as 'policies: policies.csv'"
                    : Names.Suggest(named?.Statement.Text ?? "", files.Select(file => file.Text("name")!))
            );
        }

        return row?.Book is { } book ? LoanBook.FromFile(book) : null;
    }

    private NamedRates? Named(Input input)
    {
        var named = inheritance.Text(segment, input) is { } statement
            ? new NamedRates(byName, statement.Subject, statement.Statement.Text!, statement.Where, faults)
            : null;
        used.AddRange(named?.Rows ?? []);
        return named;
    }

    private NamedRates? Missing(Input input, PolicyTraits cover)
    {
        if (!stated.WasRefused(segment, input))
        {
            faults.Error(
                segment.Source.Where,
                $"{segment.Path} has no {Names.SnakeCase(input)}{(cover == PolicyTraits.None ? "" : $", which its policies with {Names.SnakeCase(cover)} need")}",
                "Name a table of loan_tables, or give one rate"
            );
        }

        return null;
    }

    /// <summary>For one level of a criterion, the row on the nearest node counts.</summary>
    private IEnumerable<RatingFactor> Factors()
    {
        var found = new List<(RatingFactor Factor, string Node)>();
        foreach (var row in tables.Sound(LoanTableKinds.RatingFactors))
        {
            var node = row.Text("node") is { } path
                ? tables.Tree.Find(path, row.Where("node"), faults)?.Path
                : Node.Root;
            var criterion = Names.Parse<RatingCriterion>(row.Text("criterion")!)!.Value;
            double By(string column) =>
                (row.Number(column) ?? 1) is var factor and >= 0 and <= 100
                    ? factor
                    : Refuse(row, column, "Give a multiplier from 0 to 100");
            var factor = new RatingFactor(
                criterion,
                Level(row, criterion),
                new(By("death_tariff"), By("disability_tariff"), By("mortality"), By("incidence"), By("commission"))
            );
            if (node is not null && segment.IsWithin(node))
            {
                found.Add((factor, node));
                used.Add(row);
            }
        }

        return found
            .OrderByDescending(x => x.Node.Length)
            .Select(x => x.Factor)
            .DistinctBy(factor => (factor.Criterion, factor.Level));
    }

    private double Level(TableRow row, RatingCriterion criterion) =>
        (criterion, row.Text("level")!) switch
        {
            (RatingCriterion.Smoker or RatingCriterion.Couple, var text) when Names.Same(text, "yes") => 1,
            (RatingCriterion.Smoker or RatingCriterion.Couple, var text) => Names.Same(text, "no")
                ? 0
                : Refuse(row, "level", "Give yes or no"),
            (RatingCriterion.LoanType, var text) => (int?)Names.Parse<LoanType>(text)
                ?? Refuse(row, "level", Names.Suggest(text, Names.All<LoanType>())),
            var (_, text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var level)
            && level >= 0
                ? level
                : Refuse(row, "level", "Give a plain number, 0 or more"),
        };

    private double Refuse(TableRow row, string column, string mend)
    {
        faults.Error(
            row.Where(column),
            $"{column} of the rating factor on {row.Text("criterion")} is '{row[column]}'",
            mend
        );
        return 0;
    }
}
