import { defineStore } from 'pinia';
import { shallowRef } from 'vue';

interface Question {
  readonly title: string;
  /** The label of the button that agrees. */
  readonly action: string;
  /** What will be lost, for a question that only needs agreeing to. */
  readonly warning?: string;
  /** The first value of a name to be typed. */
  readonly name?: string;
}

/** One modal question at a time, asked from code and answered in `QuestionDialog`. */
export const useQuestions = defineStore('questions', () => {
  const current = shallowRef<Question | null>(null);
  let pending: PromiseWithResolvers<string | null> | undefined;

  function answer(text: string | null): void {
    current.value = null;
    pending?.resolve(text);
  }

  function ask(question: Question): Promise<string | null> {
    answer(null);
    current.value = question;
    pending = Promise.withResolvers();
    return pending.promise;
  }

  /** Null if the user thinks better of it. */
  function askName(title: string, name: string, action: string = 'Save'): Promise<string | null> {
    return ask({ title, name, action });
  }

  async function confirm(title: string, warning: string, action = 'Delete'): Promise<boolean> {
    return (await ask({ title, warning, action })) !== null;
  }

  return { current, answer, askName, confirm };
});
