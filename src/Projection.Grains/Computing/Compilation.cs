using System.Runtime.CompilerServices;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Grains.Computing;

/// <summary>
/// Compiles each model object once, although the command, the model's grain and the nodes' grains all need it.
/// </summary>
internal static class Compilation
{
    private static readonly ConditionalWeakTable<Model, CompiledModel> Compiled = [];

    /// <summary>An edit to an assumption keeps the list of nodes, which so leads to the version before.</summary>
    private static readonly ConditionalWeakTable<ValueList<Node>, CompiledModel> ByTree = [];

    /// <exception cref="InputException">With every fault of the model.</exception>
    public static CompiledModel Compile(Model model) =>
        Compiled.GetValue(model, _ =>
            Latest(CompiledModel.After(ByTree.TryGetValue(model.Nodes, out var earlier) ? earlier : null, model))
        );

    /// <summary>Hands over a compilation that was made elsewhere.</summary>
    public static void Remember(CompiledModel compiled) => Compiled.TryAdd(compiled.Model, Latest(compiled));

    public static async ValueTask<CompiledModel> CompileAsync(this ComputePool pool, Model model) =>
        Compiled.TryGetValue(model, out var compiled) ? compiled : await pool.RunAsync(() => Compile(model));

    private static CompiledModel Latest(CompiledModel compiled)
    {
        ByTree.AddOrUpdate(compiled.Model.Nodes, compiled);
        return compiled;
    }
}
