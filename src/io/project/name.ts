/** The name of the project file that commands look for in the working directory. */
export const PROJECT_FILE = "wotc.json";
