using Projection.Actuarial.Plan;
using Projection.Actuarial.Reserving;
using Projection.Actuarial.Reserving.Estimates;
using Projection.Modeling.Binding;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Resolution;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Reserving;

/// <summary>The reserving report of a triangle that a model's segments use, under their own choices.</summary>
internal static class ModelTriangles
{
    public static IEnumerable<string> Names(CompiledModel model) =>
        model.Model.Rows(TableKinds.Triangles).Count == 0
            ? []
            : Uses(model).Select(use => use.Name).Distinct(Modeling.Faults.Names.Comparer);

    public static List<Block> Build(CompiledModel model, string name)
    {
        var triangles = new Triangles(model.Model.Settings, model.Model.Rows(TableKinds.Triangles), new());
        List<Panel> panels = [];
        foreach (
            var users in Uses(model)
                .Where(use => Modeling.Faults.Names.Same(use.Name, name))
                .GroupBy(use => ChoicesOf(use.Segment.Basis.Final), use => use.Segment.Node)
        )
        {
            var settings = new ReserveSettings { Method = users.Key.Method };
            ReserveSubject[] subjects =
            [
                .. (settings.IsPooled ? triangles.PoolOf(name) : [name]).Select(each => new ReserveSubject(
                    each,
                    triangles.Named(each),
                    users.Key.Options
                )),
            ];
            var report = ReserveReport.Build(
                name,
                ReserveBatch.Estimate(subjects, settings, sum: false, pathsKept: 1),
                settings,
                []
            );
            var unit = model.Model.Settings.AmountsIn(
                model.Scenarios[0].Entities.First(entity => entity.Own.Node.Path == users.First().Entity).Currency
            );
            var paths = Plan.Words.List(users.Select(node => node.Path), 4);
            panels.Add(
                new(
                    paths,
                    [
                        new Paragraph(
                            T(
                                $"Used by {paths}, with the choices stated there. Undiscounted, in {unit}. A segment that enters its opening reserves keeps its own."
                            )
                        ),
                        new Tabs([.. report.Sections.Select(section => new Panel(section.Title, section.Blocks))]),
                    ]
                )
            );
        }

        return [new Selector(T("Choices of"), panels)];
    }

    private static (ChainLadderOptions Options, ReserveMethod Method) ChoicesOf(Basis basis) =>
        (Triangles.OptionsOf(basis), MethodOf(basis));

    private static ReserveMethod MethodOf(Basis basis)
    {
        if (!basis.Has(Input.TrianglePooling))
        {
            return ReserveMethod.Mack;
        }

        return basis.Choice<Pooling>(Input.TrianglePooling) == Pooling.Credibility
            ? ReserveMethod.Credibility
            : ReserveMethod.CommonFactors;
    }

    private static IEnumerable<(string Name, ResolvedNode Segment)> Uses(CompiledModel model) =>
        from segment in model.Scenarios[0].Entities.SelectMany(entity => entity.Segments)
        let name = model
            .Stated.Above(segment.Node, Assumptions.ForInput(Input.Triangle).Name)
            .FirstOrDefault()
            ?.Statement.Text
        where name is not null
        select (name, segment);
}
