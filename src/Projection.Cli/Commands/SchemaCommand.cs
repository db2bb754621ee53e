using System.CommandLine;
using Projection.Cli.Shell;
using Projection.Files.Models;
using Projection.Files.Output;

namespace Projection.Cli.Commands;

internal static class SchemaCommand
{
    public static Command Create()
    {
        var output = new Option<string?>("--out")
        {
            Description = "The file to write. [default: standard output]",
            HelpName = "FILE",
        };
        return new Command("schema", "Prints the JSON Schema of model.yaml, for editors.") { output }.WithAction(call =>
        {
            if (call.Get(output) is { } path)
            {
                OutputFiles.Replace(path, ModelSchema.Text());
            }
            else
            {
                call.Out.Write(ModelSchema.Text());
            }
        });
    }
}
