using System.Globalization;
using Projection.Grains.Client;
using Projection.Grains.Models;
using Projection.Modeling.Edits;
using Projection.Modeling.Models;

// A process for tests to race and to kill. It edits the one model of a store, and prints each command that is
// acknowledged. Usage: STORE NODE EDITS [run]. Each edit adds 1 to the node's written premium; with "run", each is
// followed by a run.
await using var store = Store.Open(new(args[0]));
var model = await store.ModelAsync((await store.ModelsAsync()).Single());
var key = new StatementKey(args[1], "written_premium");
for (var left = int.Parse(args[2], CultureInfo.InvariantCulture); left > 0; left--)
{
    var stamp = new Stamp("editor");
    var receipt = await model.EditAsync(
        latest =>
            [
                new AssumptionSet(
                    key,
                    latest.Statements[key],
                    Statement.FromNumber(latest.Statements[key].Value!.Value + 1)
                ),
            ],
        stamp
    );
    Console.WriteLine($"{receipt.Version} {stamp.Command}");
    if (args is [.., "run"])
    {
        await model.RunAsync(receipt.Version);
    }
}
