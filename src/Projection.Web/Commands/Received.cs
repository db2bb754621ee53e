using System.Net;
using System.Text.Json;
using Projection.Actuarial.Business.Loans;
using Projection.Engine.Simulation;
using Projection.Grains.Computing;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using Projection.Web.Live;

namespace Projection.Web.Commands;

/// <summary>
/// Checks what a command sends, as the readers of files and options would have: the sender may be any program.
/// </summary>
internal static class Received
{
    public static Model Files(JsonElement json, string id) => Understood("model", () =>
        {
            var files = Checked(JournalReader.ReadModel(json), null);
            return files.Settings.Id == id
                ? Compilation.Compile(files).Model
                : throw Malformed($"model, whose id is not '{id}'");
        });

    /// <summary>The model after the edits. It may be invalid.</summary>
    public static Model Candidate(Model model, JsonElement[] edits) =>
        Understood("edits", () =>
            Checked(Edit.Apply(model, edits.Select(edit => JournalReader.ReadEdit(edit))), model)
        );

    /// <summary>
    /// What the history says of the values before an edit comes from the model, never from the sender.
    /// </summary>
    public static List<Edit> Edits(Model model, JsonElement[] edits) => Understood("edits", () =>
        {
            List<Edit> sent = [.. edits.Select(edit => JournalReader.ReadEdit(edit))];
            var found = ModelDiff.Between(model, Checked(Edit.Apply(model, sent), model));
            return found.SequenceEqual(sent) ? sent : found;
        });

    public static SimulationRequest Simulation(SimulationRequest request, CompiledModel model) =>
        Understood("simulation", () =>
        {
            var branches = request.Sampling.Branches;
            var isTree =
                branches.Length <= model.Model.Settings.Horizon
                && Array.TrueForAll(branches, children => children > 0)
                && branches.Aggregate(1.0, (paths, children) => paths * children) == request.Paths;
            var isBounded =
                request.Paths is > 0 and <= SimulationRequest.MostPaths
                && request.BatchSize == SimulationRequest.UsualBatch
                && request.Columns(model) > 0
                && (long)request.Paths * request.Columns(model) <= SimulationRequest.MostValues;
            var nodes = model.Model.Nodes.Concat(model.Tree.Tops).Select(node => node.Path).ToHashSet();
            return
                isBounded
                && (branches.Length == 0 || isTree)
                && request
                    .Probes.Select(probe => probe.Path)
                    .Concat(request.Targets.Select(target => target.Top))
                    .All(nodes.Contains)
                ? request
                : throw Malformed("simulation");
        });

    public static RefusalException Malformed(string what) =>
        new(HttpStatusCode.BadRequest, $"The server does not understand the call's {what}.");

    /// <summary>A policy file is packed, so a few bytes can stand for any number of rows.</summary>
    private static Model Checked(Model model, Model? earlier)
    {
        var rows = model.Rows(LoanTableKinds.Policies);
        var books = rows.Select(row => row.Book!)
            .Except(earlier?.Rows(LoanTableKinds.Policies).Select(row => row.Book!) ?? [])
            .ToList();
        if (books.Exists(book => book.Count < 1) || books.Sum(book => (long)book.Count) > Quotas.Policies)
        {
            throw new RefusalException(
                HttpStatusCode.RequestEntityTooLarge,
                $"A command may send from 1 to {Quotas.Policies:N0} loan policies."
            );
        }

        return
            rows.All(row => row.Text("sha256") == row.Book!.Hash)
            && books.TrueForAll(book => Array.TrueForAll(book.Policies, policy => !PolicyCheck.Faults(policy).Any()))
            ? model
            : throw Malformed("policy file");
    }

    private static T Understood<T>(string what, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is not (InputException or RefusalException or OutOfMemoryException))
        {
            throw Malformed(what);
        }
    }
}
