import './no-eval.ts';
import '@fontsource-variable/inter';
import './styles/theme.css';
import './styles/base.css';
import './styles/controls.css';
import { mount } from 'svelte';
import App from './App.svelte';
import { backend } from './state/backend.svelte.ts';
import { preferences } from './state/preferences.svelte.ts';
import { toasts } from './state/toasts.svelte.ts';

// The cookie has taken over from the token in the address.
history.replaceState(null, '', '/');
await toasts.attempt('Your settings could not be read', () => preferences.load());
backend.connect();
mount(App, { target: document.body });
