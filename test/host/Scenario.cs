using System.Threading.Tasks;

namespace SageUnity.Tests
{
    /// <summary>The test that runs a scenario, as the scenario sees it.</summary>
    public interface IScenarioDriver
    {
        /// <summary>A setting that the test gave, or null.</summary>
        string Setting(string name);

        /// <summary>Records a value for the test to check.</summary>
        void Report(string name, string value);

        /// <summary>Has the test do something, and waits for its answer.</summary>
        Task<string> Ask(string name, string argument);
    }

    /// <summary>A game script that a test runs. It lives in a file <c>test/&lt;suite&gt;/*.Scenario.cs</c> and is chosen by its class name.</summary>
    public abstract class Scenario
    {
        public IScenarioDriver Driver { get; set; }

        public abstract Task Run();

        protected string Setting(string name) => Driver.Setting(name);

        protected void Report(string name, object value) => Driver.Report(name, $"{value}");

        protected Task<string> Ask(string name, string argument = "") => Driver.Ask(name, argument);

        /// <summary>Reports <c>Code: message</c> for an operation that should fail, and <c>ok</c> if it does not.</summary>
        protected async Task ReportFailure<T>(string name, SageOperation<T> operation)
        {
            try
            {
                await operation;
                Report(name, "ok");
            }
            catch (SageException exception)
            {
                Report(name, $"{exception.Error.Code}: {exception.Error.Message}");
            }
        }
    }
}
