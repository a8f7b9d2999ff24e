import { failure, html } from './dom.ts';

/** Shows the form, and gives the value for an `Authorization` header. */
export function askForCredentials(problem: string | undefined): Promise<string> {
  const user = html('input', { name: 'user', autocomplete: 'username', required: true });
  const password = html('input', { name: 'password', type: 'password', autocomplete: 'current-password' });
  return new Promise((resolve) => {
    const submit = (event: Event) => {
      event.preventDefault();
      dialog.remove();
      resolve(`Basic ${btoa(String.fromCharCode(...new TextEncoder().encode(`${user.value}:${password.value}`)))}`);
    };
    const dialog: HTMLDialogElement = html(
      'dialog',
      { onclose: () => dialog.isConnected && dialog.showModal() },
      html(
        'form',
        { onsubmit: submit },
        html('h2', {}, 'Log in to this router'),
        problem !== undefined && failure(problem),
        html('label', {}, 'User', user),
        html('label', {}, 'Password', password),
        html('button', { class: 'primary' }, 'Log in'),
      ),
    );
    document.body.append(dialog);
    dialog.showModal();
  });
}
